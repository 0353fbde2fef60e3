package dev.kmpscan.testing;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;

/** Writes BGZF: gzip members that state their own length, and an empty one at the end. */
public final class Bgzf {
  public static final byte[] END = block(new byte[0]);

  private Bgzf() {}

  public static byte[] pack(byte[] content, int blockSize) {
    ByteArrayOutputStream stored = new ByteArrayOutputStream();
    for (int at = 0; at < content.length; at += blockSize) {
      int end = Math.min(content.length, at + blockSize);
      stored.writeBytes(block(Arrays.copyOfRange(content, at, end)));
    }
    stored.writeBytes(END);
    return stored.toByteArray();
  }

  public static byte[] block(byte[] content) {
    byte[] gzip = Packer.GZIP.pack(content);
    return ByteBuffer.allocate(gzip.length + 8)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(HexFormat.of().parseHex("1f8b08040000000000ff060042430200"))
        .putChar((char) (gzip.length + 7))
        .put(gzip, 10, gzip.length - 10)
        .array();
  }
}
