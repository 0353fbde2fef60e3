package dev.kmpscan.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Bytes that can be read at any position. */
public interface RandomAccess extends Closeable {
  long length();

  /**
   * Reads at least one byte at {@code position}, and none at or after {@code horizon}. The horizon
   * is how far the caller expects to read sequentially.
   */
  int read(long position, byte[] into, int offset, int length, long horizon) throws IOException;

  /**
   * The same bytes, for reads that alternate with this one's. Closing it may close this one too.
   */
  default RandomAccess another() {
    return this;
  }

  /** Reads exactly these bytes, which must exist, into a little-endian buffer. */
  default ByteBuffer readFully(long position, int length) throws IOException {
    byte[] bytes = new byte[length];
    for (int filled = 0; filled < length; ) {
      filled += read(position + filled, bytes, filled, length - filled, position + length);
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  default void close() throws IOException {}
}
