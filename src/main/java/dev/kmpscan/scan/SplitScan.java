package dev.kmpscan.scan;

import dev.kmpscan.check.ContentCheck;
import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.input.Detail;
import dev.kmpscan.input.Extents;
import dev.kmpscan.input.Overlap;
import dev.kmpscan.input.ReadContext;
import dev.kmpscan.input.Split;
import dev.kmpscan.input.SplitInput;
import dev.kmpscan.input.Text;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.store.FileInput;
import dev.kmpscan.text.Encoding;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Drives a cursor over the texts of one split, whatever kind they are. A fault ends it. */
public final class SplitScan implements ReadContext, AutoCloseable {
  private static final String CUT_TEXT =
      "has a line or a record of over 16 MiB with a match, of which --whole gives only the start";

  private final String path;
  private final MatchCursor cursor;
  private final List<Warning> warnings = new ArrayList<>();
  private final FileInput file;
  private final SplitInput input;

  private boolean inText;
  private boolean skipsRestOfFile;
  private long matches;
  private Skipped skipped = Skipped.NONE;
  private @Nullable FileFault fault;

  public SplitScan(Split split, FileInput file, MatchCursor cursor) {
    this.path = split.file().path();
    this.cursor = cursor;
    cursor.begin(split);
    this.file = file;
    this.input = new SplitInput(split, file, this);
  }

  /** Moves the cursor to the next match. */
  public boolean next() {
    try {
      for (; inText || openText(); inText = false) {
        if (cursor.next()) {
          matches++;
          return true;
        }
      }
    } catch (IOException e) {
      fail(e);
    }
    return false;
  }

  /** Runs the whole scan without stopping at any match. */
  public void count() {
    try {
      while (openText()) {
        for (long count; (count = cursor.countBlock()) >= 0; ) {
          matches += count;
        }
      }
    } catch (IOException e) {
      fail(e);
    }
  }

  /** Takes back some of the matches that were given, because they do not count. */
  public void ignore(long count) {
    matches -= count;
  }

  /** Leaves the rest of the current member unread, or the rest of the file if it is no archive. */
  public void skipRestOfMember() {
    inText = false;
    try {
      skipsRestOfFile = !input.skipMember();
    } catch (IOException e) {
      fail(e);
    }
  }

  public void skipRestOfFile() {
    inText = false;
    skipsRestOfFile = true;
  }

  public Optional<FileFault> fault() {
    return Optional.ofNullable(fault);
  }

  /** Whether the fault is the store's, and not one in the bytes that it gave. */
  public boolean hasStoreFailed() {
    return file.hasFailed();
  }

  public SplitResult result() {
    if (extents().hasCutText()) {
      warnings.add(Warning.harmless(path, CUT_TEXT));
    }
    return new SplitResult(
        matches,
        input.contentBytes(),
        input.counts(),
        extents().lines(),
        input.fingerprint(),
        file.checksum(),
        input.headChecksum(),
        List.copyOf(warnings),
        skipped,
        input.rangeOutcome(),
        skipsRestOfFile,
        fault == null ? null : fault.reason());
  }

  @Override
  public String path() {
    return path;
  }

  @Override
  public Options options() {
    return cursor.query().options();
  }

  @Override
  public Overlap overlap(Encoding encoding) {
    return cursor.overlap(encoding);
  }

  @Override
  public boolean wants(Detail detail) {
    return cursor.detail().has(detail);
  }

  @Override
  public Extents extents() {
    return cursor.extents();
  }

  @Override
  public ContentCheck check() {
    return cursor.query().check(wants(Detail.LINES));
  }

  @Override
  public void warn(Warning warning) {
    warnings.add(warning);
  }

  @Override
  public void skip(long lineFeedsBefore, String reason) throws FileFault {
    Skipped.Part part = new Skipped.Part(lineFeedsBefore, reason);
    skipped = skipped.plus(new Skipped(List.of(part), 1), 0);
    if (options().get(ScanOptions.ON_ERROR) == ScanOptions.OnError.FAIL) {
      throw new FileFault(path, part.describe());
    }
  }

  @Override
  public void close() {
    try {
      input.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private boolean openText() throws IOException {
    Text text = fault == null && !skipsRestOfFile ? input.next() : null;
    if (text != null) {
      cursor.open(text);
    }
    inText = text != null;
    return inText;
  }

  private void fail(IOException e) {
    fault = FileFault.of(path, e);
    inText = false;
  }
}
