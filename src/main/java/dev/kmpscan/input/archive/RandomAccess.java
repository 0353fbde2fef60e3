package dev.kmpscan.input.archive;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Bytes that can be read at any position. */
public interface RandomAccess extends Closeable {
  long length();

  /**
   * Reads at least one byte from {@code position}, and none from {@code horizon} on, which is as
   * far as the caller expects to go without a gap.
   */
  int read(long position, byte[] into, int offset, int length, long horizon) throws IOException;

  /** Exactly these bytes, which must be there, little-endian. */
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
