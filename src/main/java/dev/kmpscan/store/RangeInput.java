package dev.kmpscan.store;

import dev.kmpscan.bytes.BulkInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * A buffered stream over a selected range of bytes. The buffer is kept when another range is
 * selected.
 */
public final class RangeInput extends BulkInputStream {
  public static final int BUFFER = 128 << 10;

  private final RandomAccess source;
  private final byte[] buffer;

  /** The buffer holds the source's {@code [buffered, buffered + filled)}. */
  private long buffered;

  private int filled;
  private long position;
  private long end;
  private long horizon;

  public RangeInput(RandomAccess source) {
    this.source = source;
    this.buffer = new byte[(int) Math.min(BUFFER, source.length())];
  }

  public static RangeInput ofAll(RandomAccess source) {
    return new RangeInput(source).select(0, source.length(), source.length());
  }

  /**
   * Makes this stream deliver {@code [from, to)}.
   *
   * @param expected the offset up to which the caller will read sequentially, or 0 to fetch one
   *     buffer at a time
   */
  public RangeInput select(long from, long to, long expected) {
    position = from;
    end = to;
    horizon = expected;
    return this;
  }

  public long remaining() {
    return end - position;
  }

  @Override
  public long skip(long count) {
    long skipped = Math.max(0, Math.min(count, remaining()));
    position += skipped;
    return skipped;
  }

  /** Reads exactly {@code count} bytes into a little-endian buffer. */
  public ByteBuffer take(int count) throws IOException {
    byte[] bytes = new byte[count];
    if (readNBytes(bytes, 0, count) < count) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  protected int readSome(byte[] into, int offset, int length) throws IOException {
    if (position >= end) {
      return -1;
    }
    int count = (int) Math.min(length, end - position);
    long reach = horizon > 0 ? Math.max(horizon, end) : Math.min(end, position + buffer.length);
    if (position < buffered || position >= buffered + filled) {
      if (count >= buffer.length) {
        count = source.read(position, into, offset, count, reach);
        position += count;
        return count;
      }
      filled = source.read(position, buffer, 0, buffer.length, reach);
      buffered = position;
    }
    count = (int) Math.min(count, buffered + filled - position);
    System.arraycopy(buffer, (int) (position - buffered), into, offset, count);
    position += count;
    return count;
  }
}
