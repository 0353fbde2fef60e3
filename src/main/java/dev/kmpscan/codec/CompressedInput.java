package dev.kmpscan.codec;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * A buffer of compressed bytes that is handed from one decoder to the next, so each must consume
 * only its own bytes. The methods that read bytes must be called at a byte boundary. Closing it
 * does nothing. It never reports bytes as available, which makes zstd-jni return its output before
 * it reads more.
 */
public final class CompressedInput extends InputStream {
  static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private static final int BUFFER = 64 << 10;

  private final InputStream in;
  private final byte[] buffer;

  /** The file offset of {@code buffer[0]}. */
  private long origin;

  /** The next bit is number {@code bit} of {@code buffer[next]}; the input ends at the limit. */
  private int next;

  private int bit;
  private int limit;
  private boolean ended;

  public CompressedInput(InputStream in) {
    this(in, 0, BUFFER);
  }

  /**
   * Starts at a bit of a file, given a stream from the byte that holds it.
   *
   * @param expected about how many bytes will be read, so that few get a small buffer
   */
  public CompressedInput(InputStream in, long position, long expected) {
    this.in = in;
    this.buffer = new byte[(int) Math.max(256, Math.min(expected, BUFFER))];
    this.origin = position >>> 3;
    this.bit = (int) position & 7;
  }

  /** In bits from the start of the file. */
  public long position() {
    return (origin + next) * Byte.SIZE + bit;
  }

  /** The next {@code count <= 256} bytes, or fewer at the end, left unread. */
  public byte[] peek(int count) throws IOException {
    fill(count);
    return Arrays.copyOfRange(buffer, next, Math.min(next + count, limit));
  }

  /** Exactly {@code count} bytes, big-endian. Memory is taken only as they arrive. */
  public ByteBuffer take(int count) throws IOException {
    byte[] bytes = readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes);
  }

  public boolean atEnd() throws IOException {
    return !fill(1);
  }

  @Override
  public int read() throws IOException {
    return fill(1) ? buffer[next++] & 0xff : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    if (!fill(1)) {
      return -1;
    }
    int count = Math.min(length, limit - next);
    System.arraycopy(buffer, next, into, offset, count);
    next += count;
    return count;
  }

  /** Reads at least one of {@code length > 0} bytes that the format says are there. */
  int readExpected(byte[] into, int offset, int length) throws IOException {
    int read = read(into, offset, length);
    if (read < 0) {
      throw new EOFException();
    }
    return read;
  }

  /** The next 57 bits or more in deflate's order, the first lowest. Zeros follow the end. */
  long peekLowFirst() throws IOException {
    return word() >>> bit;
  }

  /** The same in bzip2's order, the first highest. */
  long peekHighFirst() throws IOException {
    return Long.reverseBytes(word()) << bit;
  }

  /** The next {@code count < 32} bits in deflate's order. */
  int takeBits(int count) throws IOException {
    int value = (int) peekLowFirst() & ~(-1 << count);
    skipBits(count);
    return value;
  }

  void requireBits(int count) throws IOException {
    if (!fill((bit + count + 7) >>> 3)) {
      throw new EOFException();
    }
  }

  void skipBits(int count) throws IOException {
    requireBits(count);
    moveTo(next * Byte.SIZE + bit + count);
  }

  void alignToByte() throws IOException {
    skipBits(-bit & 7);
  }

  /** For a decoder that works in place, from {@link #bitInBuffer} towards {@link #limit}. */
  byte[] buffer() {
    return buffer;
  }

  int bitInBuffer() {
    return next * Byte.SIZE + bit;
  }

  int limit() {
    return limit;
  }

  void moveTo(int bitInBuffer) {
    next = bitInBuffer >>> 3;
    bit = bitInBuffer & 7;
  }

  private long word() throws IOException {
    return fill(Long.BYTES)
        ? (long) LONGS.get(buffer, next)
        : (long) LONGS.get(Arrays.copyOf(peek(Long.BYTES), Long.BYTES), 0);
  }

  private boolean fill(int wanted) throws IOException {
    return limit - next >= wanted || refill(wanted);
  }

  private boolean refill(int wanted) throws IOException {
    while (limit - next < wanted && !ended) {
      System.arraycopy(buffer, next, buffer, 0, limit - next);
      origin += next;
      limit -= next;
      next = 0;
      int read = in.read(buffer, limit, buffer.length - limit);
      ended = read < 0;
      limit += Math.max(read, 0);
    }
    return limit - next >= wanted;
  }
}
