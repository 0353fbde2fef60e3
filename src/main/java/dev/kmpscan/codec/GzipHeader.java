package dev.kmpscan.codec;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;

/** What comes before the deflate stream of a gzip member (RFC 1952). */
public final class GzipHeader {
  private static final int FIXED_PART = 10;
  private static final int MAGIC = 0x088b1f;
  private static final int HAS_CRC = 2;
  private static final int HAS_EXTRA = 4;
  private static final int HAS_NAME = 8;
  private static final int HAS_COMMENT = 16;
  private static final int RESERVED = 0xe0;

  /** The subfield "BC" of two bytes, which every writer of BGZF puts first. */
  private static final int BGZF_SUBFIELD = 0x00024342;

  private GzipHeader() {}

  public static boolean isBgzf(CompressedInput in) throws IOException {
    ByteBuffer head = ByteBuffer.wrap(in.peek(16)).order(ByteOrder.LITTLE_ENDIAN);
    return head.limit() == 16
        && (head.getInt(0) & 0xffffff) == MAGIC
        && (head.get(3) & HAS_EXTRA) != 0
        && head.getInt(12) == BGZF_SUBFIELD;
  }

  public static void skip(CompressedInput in) throws IOException {
    CRC32 crc = new CRC32();
    int start = take(in, FIXED_PART, crc).getInt();
    int flags = start >>> 24;
    if ((start & 0xffffff) != MAGIC) {
      throw new IOException("it has no gzip header");
    }
    if ((flags & RESERVED) != 0) {
      throw new IOException("the header has unknown flags");
    }
    if ((flags & HAS_EXTRA) != 0) {
      take(in, take(in, 2, crc).getChar(), crc);
    }
    for (int strings = Integer.bitCount(flags & (HAS_NAME | HAS_COMMENT)); strings > 0; ) {
      strings -= take(in, 1, crc).get() == 0 ? 1 : 0;
    }
    char expected = (char) crc.getValue();
    if ((flags & HAS_CRC) != 0 && take(in, 2, crc).getChar() != expected) {
      throw new IOException("the header's checksum is wrong");
    }
  }

  private static ByteBuffer take(CompressedInput in, int count, CRC32 crc) throws IOException {
    ByteBuffer bytes = in.take(count).order(ByteOrder.LITTLE_ENDIAN);
    crc.update(bytes.duplicate());
    return bytes;
  }
}
