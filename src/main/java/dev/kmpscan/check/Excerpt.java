package dev.kmpscan.check;

import dev.kmpscan.bytes.Swar;
import dev.kmpscan.text.EncodingDetector;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * The head or the tail of a file's content.
 *
 * @param latin1 the same bytes with a char for each, so that the JDK's fast string search applies
 * @param isWhole whether the file has no other bytes
 * @param isText whether the bytes 0 to 8 are absent, as they are from text in UTF-8 or a code page
 */
@SuppressWarnings("ArrayRecordComponent") // Excerpts are never compared.
record Excerpt(byte[] bytes, String latin1, boolean isWhole, boolean isText) {
  /** The most bytes that a truncated UTF-8 character can have. */
  private static final int LONGEST_CUT = 3;

  static Excerpt of(byte[] bytes, boolean isWhole) {
    return new Excerpt(
        bytes,
        new String(bytes, StandardCharsets.ISO_8859_1),
        isWhole,
        !Swar.hasByteBelow(bytes, 0, bytes.length, '\t'));
  }

  /** Returns {@link #latin1} without a leading UTF-8 byte order mark. */
  String withoutMark() {
    return latin1.startsWith("\357\273\277") ? latin1.substring(3) : latin1;
  }

  /**
   * Allows a truncated last character if the file goes on, or if an earlier non-ASCII character
   * shows that it is UTF-8.
   */
  boolean isUtf8() {
    return EncodingDetector.isUtf8(bytes, !isWhole || hasEarlierNonAscii());
  }

  private boolean hasEarlierNonAscii() {
    return !EncodingDetector.isAscii(Arrays.copyOf(bytes, Math.max(0, bytes.length - LONGEST_CUT)));
  }
}
