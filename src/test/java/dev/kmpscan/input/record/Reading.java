package dev.kmpscan.input.record;

import dev.kmpscan.check.ContentCheck;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.input.ContentCounts;
import dev.kmpscan.input.Detail;
import dev.kmpscan.input.Extents;
import dev.kmpscan.input.Location;
import dev.kmpscan.input.Overlap;
import dev.kmpscan.input.Range;
import dev.kmpscan.input.ReadContext;
import dev.kmpscan.input.ResumePoint;
import dev.kmpscan.input.Text;
import dev.kmpscan.input.TextReader;
import dev.kmpscan.options.Options;
import dev.kmpscan.text.Encoding;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for the scanner and the driver over a file's splits. Every run of a few characters is a
 * hit, so comparing hits compares all the values and the whole way back to the file.
 */
public final class Reading implements ReadContext {
  public final List<Hit> hits = new ArrayList<>();
  public final List<Long> skippedLines = new ArrayList<>();
  public final List<String> reasons = new ArrayList<>();
  public final List<Warning> warnings = new ArrayList<>();
  public ContentCounts totals = ContentCounts.NONE;
  public long contentBytes;

  /** The fault that ended the file. */
  public @Nullable String fault;

  private final int characters;
  private final Overlap overlap;

  /**
   * Hits are this many characters long, and have one more on either side read as {@code context}.
   */
  public Reading(int characters, int context) {
    this.characters = characters;
    this.overlap = new Overlap(characters - 1 + context, context);
  }

  /** Takes in the next split. After a fault, later splits are void. */
  public Reading add(TextReader split, int block) {
    if (fault != null) {
      return this;
    }
    try (split) {
      for (Text text; (text = split.next()) != null; ) {
        search(text, block);
      }
    } catch (IOException e) {
      fault = e.getMessage();
    }
    totals = totals.then(split.counts());
    contentBytes += split.contentBytes();
    return this;
  }

  /** The hits as {@code record id field position text}. */
  public List<String> rows() {
    return hits.stream()
        .map(
            hit ->
                "%d %s %s %d %s"
                    .formatted(hit.record(), hit.id(), hit.field(), hit.position(), hit.text()))
        .toList();
  }

  @Override
  public String path() {
    return "file:/records";
  }

  @Override
  public Overlap overlap(Encoding encoding) {
    return overlap;
  }

  @Override
  public Options options() {
    return Options.NONE;
  }

  @Override
  public ContentCheck check() {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean wants(Detail detail) {
    return detail != Detail.EXTENT && detail != Detail.WHOLE;
  }

  @Override
  public Extents extents() {
    return new Extents(false, false);
  }

  @Override
  public void warn(Warning warning) {
    warnings.add(warning);
  }

  @Override
  public void skip(long lineFeedsBefore, String reason) {
    skippedLines.add(totals.reached().lineFeeds() + lineFeedsBefore + 1);
    reasons.add(reason);
  }

  /** Decides each start as soon as it can, and releases the text before it. */
  private void search(Text text, int block) throws IOException {
    byte[] bytes = new byte[block];
    int size = 0;
    int start = 0;
    long position = 0;
    IOException failure = null;
    for (int read = 0; read >= 0; ) {
      bytes = bytes.length < size + block ? Arrays.copyOf(bytes, 2 * (size + block)) : bytes;
      try {
        read = text.bytes().read(bytes, size, block);
      } catch (IOException e) {
        failure = e;
        read = -1;
      }
      size += Math.max(read, 0);
      int decidable = read < 0 ? size : size - characters * Encoding.LONGEST_CHARACTER;
      for (; start < decidable; position++) {
        Range range = text.range();
        if (start >= range.from() && (range.last() || failure != null || start < range.edge())) {
          report(text, bytes, start, size, position);
        }
        start += Encoding.lengthOf(text.encoding().decode(bytes, start, size));
      }
      text.release(start);
    }
    if (failure != null) {
      throw failure;
    }
  }

  private void report(Text text, byte[] bytes, int start, int size, long position)
      throws IOException {
    StringBuilder found = new StringBuilder();
    int end = start;
    for (int i = 0; i < characters; i++) {
      if (end == size) {
        return;
      }
      int decoded = text.encoding().decode(bytes, end, size);
      int codePoint = Encoding.codePointOf(decoded);
      found.appendCodePoint(codePoint == Encoding.INVALID ? 0xfffd : codePoint);
      end += Encoding.lengthOf(decoded);
    }
    if (end <= text.range().reported()) {
      return;
    }
    Location match = new Location();
    match.offset = start;
    match.length = end - start;
    match.characters = position;
    text.locate(match);
    boolean continues = match.record == 0;
    ResumePoint before = totals.reached();
    hits.add(
        new Hit(
            totals.reached().records() + match.record,
            continues ? totals.lastId() : match.id,
            match.field,
            match.position + (continues ? totals.lastPositions() : 0),
            found.toString(),
            new Hit.InFile(
                match.offset,
                match.length,
                before.lineFeeds() + match.lineFeeds,
                before.characters() + match.characters)));
  }
}
