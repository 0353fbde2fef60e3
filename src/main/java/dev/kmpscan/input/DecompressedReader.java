package dev.kmpscan.input;

import dev.kmpscan.bytes.BulkInputStream;
import dev.kmpscan.input.record.Observations;
import dev.kmpscan.text.Encoding;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives decompressed content as one text. A range cannot look back, so it reads its overlap forward
 * instead. It leaves the starts in its first {@code history} bytes to the previous range, and takes
 * as many from the next.
 */
final class DecompressedReader extends BulkInputStream implements TextReader, Text {
  private final Content content;
  private final long reported;
  private final Overlap overlap;

  private boolean opened;
  private long delivered;
  private boolean failed;
  private ResumePoint reached;

  /** Matches that end at or before {@code reported} were given by an earlier run. */
  DecompressedReader(Content content, long reported, ReadContext context) {
    this.content = content;
    this.reported = reported;
    this.overlap = context.overlap(content.encoding());
    this.reached =
        new ResumePoint(
            0,
            context.wants(Detail.LINES) ? 0 : ResumePoint.UNCOUNTED,
            context.wants(Detail.CHARACTERS) ? 0 : ResumePoint.UNCOUNTED);
  }

  @Override
  public @Nullable Text next() {
    boolean first = !opened;
    opened = true;
    return first ? this : null;
  }

  /**
   * After a fault the later ranges are discarded, so this one also counts what it read of its
   * overlap.
   */
  @Override
  public long contentBytes() {
    return failed ? delivered : Math.min(delivered, content.end());
  }

  @Override
  public ContentCounts counts() {
    return ContentCounts.of(reached.at(contentBytes()), reached, Observations.NONE);
  }

  @Override
  public InputStream bytes() {
    return this;
  }

  @Override
  public Encoding encoding() {
    return content.encoding();
  }

  @Override
  public int markLength() {
    return content.fileEncoding().markLength();
  }

  @Override
  public Range range() {
    boolean last = content.end() == Long.MAX_VALUE;
    long from = content.isFirst() ? 0 : overlap.history();
    return new Range(
        0, from, last ? Long.MAX_VALUE : content.end() + overlap.history(), last, reported);
  }

  /** The offset stays 0, since a later run can only decompress the file from its start again. */
  @Override
  public void searched(ResumePoint edge) {
    reached = edge.at(0);
  }

  @Override
  protected int readSome(byte[] into, int offset, int length) throws IOException {
    if (delivered - overlap.history() - overlap.reach() >= content.end()) {
      return -1;
    }
    try {
      int read = content.bytes().read(into, offset, length);
      delivered += Math.max(0, read);
      return read;
    } catch (IOException e) {
      failed = true;
      throw e;
    }
  }
}
