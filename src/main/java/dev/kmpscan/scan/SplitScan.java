package dev.kmpscan.scan;

import dev.kmpscan.check.ContentCheck;
import dev.kmpscan.codec.Codec;
import dev.kmpscan.codec.Codecs;
import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.input.FileProgress;
import dev.kmpscan.input.ResumePoint;
import dev.kmpscan.input.Split;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.store.FileInput;
import dev.kmpscan.text.Encoding;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Drives a cursor over the splits of one split. Every split reads its file's head, so all agree on
 * the format without a word to the driver. A compressed file falls whole to its first split.
 */
public final class SplitScan implements AutoCloseable {
  private final Split split;
  private final FileInput input;
  private final MatchCursor cursor;
  private final Options options;
  private final FileProgress seen;

  private @Nullable FileEncoding layout;
  private @Nullable InputStream decompressed;
  private boolean compressed;
  private long nextSplit;
  private boolean inSplit;
  private boolean finished;

  private long matches;
  private long fingerprint;
  private int identity;
  private final List<Warning> warnings = new ArrayList<>();
  private byte[] head = {};
  private @Nullable FileFault fault;

  public SplitScan(Split split, FileInput input, MatchCursor cursor) {
    this.split = split;
    this.input = input;
    this.cursor = cursor;
    this.options = cursor.query().options();
    this.nextSplit = split.start();
    this.seen = split.seen();
    this.finished = seen.covers(split.file());
    cursor.counter().reset(split.isFirst() ? seen.resumePoint() : ResumePoint.START);
  }

  /** Moves the cursor to the next match. A fault ends the scan: see {@link #fault}. */
  public boolean next() {
    try {
      while (inSplit || openSplit()) {
        if (cursor.next()) {
          matches++;
          return true;
        }
        inSplit = false;
      }
    } catch (IOException e) {
      fail(e);
    }
    return false;
  }

  /** Runs the whole scan without stopping at any match. */
  public void count() {
    try {
      while (openSplit()) {
        for (long count; (count = cursor.countBlock()) >= 0; ) {
          matches += count;
        }
      }
    } catch (IOException e) {
      fail(e);
    }
  }

  public Optional<FileFault> fault() {
    return Optional.ofNullable(fault);
  }

  public long matches() {
    return matches;
  }

  public SplitTotals totals() {
    if (seen.covers(split.file())) {
      boolean empty = split.file().length() == 0 && !options.get(ScanOptions.RAW);
      List<Warning> ofName =
          empty ? ContentCheck.ofEmptyFile(split.file().path()).stream().toList() : List.of();
      return new SplitTotals(
          0, seen.contentBytes(), seen.resumePoint(), seen.fingerprint(), 0, ofName, null);
    }
    long plain = split.end() - split.contentBefore();
    return new SplitTotals(
        matches,
        !compressed ? plain : split.isFirst() ? cursor.bytesSeen() : 0,
        cursor.counter().atEdge(),
        fingerprint,
        identity,
        List.copyOf(warnings),
        fault == null ? null : fault.reason());
  }

  @Override
  public void close() {
    try (input) {
      if (decompressed != null) {
        decompressed.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void fail(IOException e) {
    fault = FileFault.of(split.file().path(), e);
    inSplit = false;
    finished = true;
  }

  private boolean openSplit() throws IOException {
    if (finished) {
      boolean readsTheEnd = compressed ? split.isFirst() : split.isLast() && layout != null;
      if (readsTheEnd && fault == null) {
        fingerprint = input.fingerprint();
        checkTail();
      }
      return false;
    }
    if (layout == null) {
      String path = split.file().path();
      head = input.readHead(split.start() == 0 ? split.end() : 0);
      if (!input.startsAs(seen)) {
        throw new FileFault(path, "it was replaced while it was being read");
      }
      CRC32C crc = new CRC32C();
      crc.update(head);
      identity = (int) crc.getValue();
      Optional<Codec> codec =
          options.get(ScanOptions.RAW) ? Optional.empty() : Codecs.codec(path, head);
      if (codec.isPresent()) {
        return openCompressed(codec.get());
      }
      layout = inspect(head);
    }
    openRange(layout);
    return true;
  }

  private boolean openCompressed(Codec codec) {
    compressed = true;
    finished = true;
    if (split.isFirst()) {
      input.select(0, split.file().length());
      decompressed = codec.decompress(input, split.file().path(), warnings::add);
      head = headOf(decompressed);
      InputStream content = new SequenceInputStream(new ByteArrayInputStream(head), decompressed);
      cursor.open(content, inspect(head), MatchCursor.Span.whole(seen.contentBytes()));
      inSplit = true;
    }
    return inSplit;
  }

  private void openRange(FileEncoding known) throws IOException {
    long start = nextSplit;
    long end = start + Math.min(split.splitSize(), split.end() - start);
    Overlap overlap = cursor.overlap(known.encoding());
    long resumed = seen.resumePoint().offset();
    boolean first = split.isFirst() && start == split.start();
    long from = first ? resumed : Math.max(resumed, overlap.edge(start));
    long edge = Math.max(resumed, overlap.edge(end));
    boolean last = end == split.file().length();
    long origin = Math.max(0, from - overlap.history());
    if (overlap.history() > 0 && !known.encoding().synchronisesItself()) {
      origin = characterStartAtOrBefore(origin);
    }
    input.select(origin, end);
    cursor.open(input, known, new MatchCursor.Span(origin, from, edge, last, seen.contentBytes()));
    nextSplit = end;
    inSplit = true;
    finished = end == split.end();
  }

  private FileEncoding inspect(byte[] start) {
    FileEncoding found = FileEncoding.of(start, options);
    if (split.isFirst()) {
      aboutHead(found).ifPresent(warnings::add);
      if (cursor.detail().lines()) {
        check(found).ofLineEnds(start).ifPresent(warnings::add);
      }
    }
    return found;
  }

  private Optional<Warning> aboutHead(FileEncoding known) {
    boolean cannotSpell = cursor.query().forEncoding(known.encoding()).lacksCharacters();
    return check(known)
        .ofHead(head, !compressed)
        .or(
            () ->
                cannotSpell
                    ? Optional.of(ContentCheck.cannotSpell(split.file().path(), known.encoding()))
                    : Optional.empty());
  }

  private void checkTail() {
    if (layout != null && split.file().length() > head.length) {
      FileEncoding known = layout;
      check(known)
          .ofTail(input.tail())
          .filter(warning -> aboutHead(known).isEmpty())
          .ifPresent(warnings::add);
    }
  }

  private ContentCheck check(FileEncoding known) {
    return new ContentCheck(
        split.file().path(),
        known.encoding(),
        known.markLength() > 0,
        options.get(ScanOptions.RAW),
        cursor.query().traits());
  }

  /** In Shift-JIS and its kin only a space, a line end or the like shows where characters start. */
  private long characterStartAtOrBefore(long offset) throws IOException {
    for (long lead = 1024; lead < offset; lead *= 16) {
      input.select(offset - lead, offset);
      InputStream bytes = new BufferedInputStream(input);
      for (long at = offset - lead; at < offset; at++) {
        if (Encoding.isAlwaysAlone((byte) bytes.read())) {
          return at;
        }
      }
    }
    return 0;
  }

  private static byte[] headOf(InputStream content) {
    byte[] head = new byte[FileInput.HEAD];
    int filled = 0;
    try {
      for (int read = 0; read >= 0 && filled < head.length; filled += Math.max(read, 0)) {
        read = content.read(head, filled, head.length - filled);
      }
    } catch (IOException ignored) {
      // The stream throws it again once the cursor has searched what came before.
    }
    return Arrays.copyOf(head, filled);
  }
}
