package dev.kmpscan.check;

import dev.kmpscan.bytes.Swar;
import dev.kmpscan.text.EncodingDetector;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Bytes from one end of a file's content.
 *
 * @param latin1 the same bytes, a char each, which the JDK searches with intrinsics
 * @param isWhole whether the file has no other bytes
 * @param isText whether it has none of the bytes 0 to 8, as no text of a byte a character has
 */
@SuppressWarnings("ArrayRecordComponent") // Excerpts are never compared.
record Excerpt(byte[] bytes, String latin1, boolean isWhole, boolean isText) {
  /** The most bytes of a character that a cut can leave. */
  private static final int LONGEST_CUT = 3;

  static Excerpt of(byte[] bytes, boolean isWhole) {
    return new Excerpt(
        bytes,
        new String(bytes, StandardCharsets.ISO_8859_1),
        isWhole,
        !Swar.hasByteBelow(bytes, 0, bytes.length, '\t'));
  }

  /** The bytes as {@link #latin1} has them, less a byte order mark of UTF-8. */
  String withoutMark() {
    return latin1.startsWith("\357\273\277") ? latin1.substring(3) : latin1;
  }

  /** A whole file may end inside a character too, if an earlier one shows that it is UTF-8. */
  boolean isUtf8() {
    return EncodingDetector.isUtf8(bytes, !isWhole || hasEarlierNonAscii());
  }

  private boolean hasEarlierNonAscii() {
    return !EncodingDetector.isAscii(Arrays.copyOf(bytes, Math.max(0, bytes.length - LONGEST_CUT)));
  }
}
