package dev.kmpscan.store;

import dev.kmpscan.bytes.BulkInputStream;
import java.io.IOException;

/**
 * Reads a file from an offset on, for a caller that expects to stop at about {@code likelyEnd}. A
 * store fetches all that it is asked for, so this asks for that much and then for growing pieces.
 */
final class GrowingRanges extends BulkInputStream {
  /**
   * How much is asked for at first past the likely end. Most callers need only the rest of a line.
   */
  private static final int FIRST_OVERRUN = 64 << 10;

  private final FileInput stored;
  private final long length;
  private final long likelyEnd;
  private long position;
  private long selected;

  GrowingRanges(FileInput stored, long length, long offset, long likelyEnd) {
    this.stored = stored;
    this.length = length;
    this.likelyEnd = Math.min(length, likelyEnd);
    position = offset;
    selected = offset;
  }

  @Override
  protected int readSome(byte[] into, int offset, int count) throws IOException {
    if (position == selected) {
      long overrun = position < likelyEnd ? 0 : Math.max(FIRST_OVERRUN, 4 * (position - likelyEnd));
      selected = Math.min(length, likelyEnd + overrun);
      stored.select(position, selected);
    }
    int read = stored.read(into, offset, count);
    position += Math.max(read, 0);
    return read;
  }

  @Override
  public void close() {
    stored.close();
  }
}
