package dev.kmpscan.codec;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Buffered compressed bytes that pass from one member's decoder to the next. Closing it does
 * nothing. It never reports bytes as available, which makes zstd-jni hand over what it has decoded
 * before it meets a cut.
 */
final class CompressedInput extends InputStream {
  private final InputStream in;
  private final ByteBuffer buffer = ByteBuffer.allocate(64 << 10).limit(0);

  CompressedInput(InputStream in) {
    this.in = in;
  }

  /** The next {@code count} bytes, or fewer at the end, left unread. */
  byte[] peek(int count) throws IOException {
    fill(count);
    int end = buffer.position() + Math.min(count, buffer.remaining());
    return Arrays.copyOfRange(buffer.array(), buffer.position(), end);
  }

  /** Exactly {@code count} bytes, big-endian. Memory is taken only as they arrive. */
  ByteBuffer take(int count) throws IOException {
    byte[] bytes = readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes);
  }

  /** The buffer itself, with at least one byte left, for a decoder to consume in place. */
  ByteBuffer buffer() throws IOException {
    if (!fill(1)) {
      throw new EOFException();
    }
    return buffer;
  }

  boolean atEnd() throws IOException {
    return !fill(1);
  }

  @Override
  public int read() throws IOException {
    return fill(1) ? buffer.get() & 0xff : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    if (!fill(1)) {
      return -1;
    }
    int count = Math.min(length, buffer.remaining());
    buffer.get(into, offset, count);
    return count;
  }

  private boolean fill(int wanted) throws IOException {
    while (buffer.remaining() < wanted) {
      buffer.compact().flip();
      int read = in.read(buffer.array(), buffer.limit(), buffer.capacity() - buffer.limit());
      if (read < 0) {
        return false;
      }
      buffer.limit(buffer.limit() + read);
    }
    return true;
  }
}
