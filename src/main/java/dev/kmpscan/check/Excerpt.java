package dev.kmpscan.check;

import dev.kmpscan.text.EncodingDetector;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/**
 * Bytes from one end of a file's content.
 *
 * @param latin1 the same bytes, a char each, which the JDK searches with intrinsics
 * @param isWhole whether the file has no other bytes
 * @param isText whether it has none of the bytes 0 to 8, as no text of a byte a character has
 */
@SuppressWarnings("ArrayRecordComponent") // Excerpts are never compared.
record Excerpt(byte[] bytes, String latin1, boolean isWhole, boolean isText) {
  private static final long ONES = 0x0101010101010101L;

  static Excerpt of(byte[] bytes, boolean isWhole) {
    return new Excerpt(
        bytes, new String(bytes, StandardCharsets.ISO_8859_1), isWhole, isText(bytes));
  }

  boolean isUtf8() {
    return EncodingDetector.isUtf8(bytes, !isWhole);
  }

  /** Eight bytes at a time, because every file of a corpus comes through here. */
  private static boolean isText(byte[] bytes) {
    ByteBuffer words = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    long belowTab = 0;
    int at = 0;
    for (; at <= bytes.length - Long.BYTES; at += Long.BYTES) {
      long word = words.getLong(at);
      belowTab |= (word - '\t' * ONES) & ~word;
    }
    for (; at < bytes.length; at++) {
      belowTab |= (bytes[at] - '\t') & ~bytes[at] & 0xff;
    }
    return (belowTab & ONES << 7) == 0;
  }
}
