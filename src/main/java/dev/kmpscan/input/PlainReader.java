package dev.kmpscan.input;

import dev.kmpscan.input.record.Observations;
import dev.kmpscan.store.FileInput;
import dev.kmpscan.text.Encoding;
import dev.kmpscan.text.FileEncoding;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives a split of an uncompressed file as a text, together with the overlap before it. If small
 * splits were merged, each is a text of its own. The reader itself serves as the current text.
 */
final class PlainReader implements TextReader, Text {
  private final Split split;
  private final FileInput input;
  private final FileEncoding encoding;
  private final Overlap overlap;

  private long start;
  private Range range = Range.WHOLE;
  private ResumePoint reached;

  PlainReader(Split split, FileInput input, FileEncoding encoding, ReadContext context) {
    this.split = split;
    this.input = input;
    this.encoding = encoding;
    this.overlap = context.overlap(encoding.encoding());
    this.start = split.start();
    this.reached = split.isFirst() ? split.seen().resumePoint() : ResumePoint.START;
  }

  @Override
  public @Nullable Text next() throws IOException {
    if (start == split.end()) {
      return null;
    }
    long end = start + Math.min(split.splitSize(), split.end() - start);
    // An earlier run has decided the starts before its resume point.
    long resumed = split.seen().resumePoint().offset();
    long from =
        split.isFirst() && start == split.start()
            ? resumed
            : Math.max(resumed, overlap.edge(start));
    long origin = Math.max(0, from - overlap.history());
    if (overlap.history() > 0 && !encoding().synchronisesItself()) {
      origin = characterStartAtOrBefore(origin);
    }
    range =
        new Range(
            origin,
            from,
            Math.max(resumed, overlap.edge(end)),
            end == split.file().length(),
            split.seen().reported());
    input.select(origin, end);
    start = end;
    return this;
  }

  @Override
  public long contentBytes() {
    return split.plainContentBytes();
  }

  @Override
  public ContentCounts counts() {
    return ContentCounts.of(reached.at(split.end()), reached, Observations.NONE);
  }

  @Override
  public InputStream bytes() {
    return input;
  }

  @Override
  public Encoding encoding() {
    return encoding.encoding();
  }

  @Override
  public int markLength() {
    return encoding.markLength();
  }

  @Override
  public Range range() {
    return range;
  }

  @Override
  public void locate(Location match) {
    match.lineFeeds += reached.lineFeeds();
    match.characters += reached.characters();
  }

  @Override
  public void searched(ResumePoint edge) {
    reached = reached.then(edge);
  }

  /**
   * In encodings such as Shift-JIS, only a byte like a space or a line end shows where characters
   * start.
   */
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
}
