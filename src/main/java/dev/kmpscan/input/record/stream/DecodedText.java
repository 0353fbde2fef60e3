package dev.kmpscan.input.record.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kmpscan.bytes.BulkInputStream;
import dev.kmpscan.input.Location;
import dev.kmpscan.input.Range;
import dev.kmpscan.input.Text;
import dev.kmpscan.text.Encoding;
import java.io.IOException;
import java.io.InputStream;

/**
 * A decoded value, which the scanner reads from a buffer that a subclass may refill. One instance
 * serves all values in turn.
 */
abstract class DecodedText extends BulkInputStream implements Text {
  private static final Encoding UTF_8 = Encoding.utf8();

  final TextBuffer buffer;
  final OffsetMap map = new OffsetMap();

  /** The number of bytes that a base takes in the file, or 0 if the format has no sequences. */
  private final int baseWidth;

  /** The value's first byte, as an offset in the buffer's text. */
  private int start;

  /** {@code buffer.bytes[next, limit)} is still to be read. */
  private int next;

  private int limit;

  /** Whether the current record was searched by an earlier run, for the patterns of that run. */
  boolean isOld;

  DecodedText(RecordSplit split) {
    buffer = new TextBuffer(split.sizes().step());
    baseWidth = split.options().format().holdsSequences() ? split.content().encoding().unit() : 0;
  }

  /** Moves to the next value. False if there is none. */
  abstract boolean advance() throws IOException;

  /**
   * Replaces the buffer's content with the next part of the value, which may be empty. False at the
   * end of the value.
   */
  abstract boolean decodeMore() throws IOException;

  /** Fills in the record, id and field. */
  abstract void name(Location match) throws IOException;

  /** Starts on the value that is {@code buffer.bytes[from, to)} and whatever is decoded later. */
  final void show(int from, int to) {
    start = from;
    next = from;
    limit = to;
  }

  /** Empties the buffer, and starts on a value that is all still to be decoded. */
  final void restart() {
    buffer.clear();
    map.clear();
    show(0, 0);
  }

  @Override
  protected final int readSome(byte[] into, int offset, int length) throws IOException {
    while (next == limit) {
      if (!decodeMore()) {
        return -1;
      }
      next = 0;
      limit = buffer.size;
    }
    int count = Math.min(length, limit - next);
    System.arraycopy(buffer.bytes, next, into, offset, count);
    next += count;
    return count;
  }

  @Override
  public final InputStream bytes() {
    return this;
  }

  @Override
  public final Encoding encoding() {
    return UTF_8;
  }

  @Override
  public Range range() {
    return isOld ? Range.OLD : Range.WHOLE;
  }

  @Override
  public final void locate(Location match) throws IOException {
    long first = start + match.offset;
    long end = first + match.length;
    // In a sequence, the next base may be lines further on in the file, so the end is taken from
    // the last base.
    long fileEnd = baseWidth > 0 ? map.fileOffset(end - 1) + baseWidth : map.fileOffset(end);
    match.position = baseWidth > 0 ? match.offset : match.characters;
    map.locate(first, match);
    match.length = (int) Math.min(Integer.MAX_VALUE, fileEnd - match.offset);
    name(match);
  }

  @Override
  public void release(long offset) {
    map.release(start + offset);
  }
}
