package dev.kmpscan.check;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Decodes the escapes of JSON strings. */
final class JsonEscapes {
  /** The characters in the longest escape: a backslash, a {@code u} and four hex digits. */
  static final int LONGEST = 6;

  static final int NONE = -1;
  private static final String LETTERS = "\"\\/bfnrt";
  private static final String MEANINGS = "\"\\/\b\f\n\r\t";
  private static final Pattern ESCAPE = Pattern.compile("\\\\(?:u\\p{XDigit}{4}|[\"\\\\/bfnrt])");

  private JsonEscapes() {}

  static String decode(String text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(
            escape -> {
              byte[] bytes = escape.group().getBytes(StandardCharsets.US_ASCII);
              return Matcher.quoteReplacement(Character.toString(unitAt(bytes, 0, bytes.length)));
            });
  }

  /**
   * Decodes the escape whose backslash is at {@code at} to a UTF-16 unit. Returns {@link #NONE} if
   * it is invalid or does not end by {@code to}.
   */
  static int unitAt(byte[] bytes, int at, int to) {
    int letter = at + 1 < to ? bytes[at + 1] : NONE;
    if (letter != 'u') {
      int index = LETTERS.indexOf(letter);
      return index < 0 ? NONE : MEANINGS.charAt(index);
    }
    int unit = 0;
    for (int digit = at + 2; digit < at + LONGEST; digit++) {
      if (digit >= to || !HexFormat.isHexDigit(bytes[digit])) {
        return NONE;
      }
      unit = unit << 4 | HexFormat.fromHexDigit(bytes[digit]);
    }
    return unit;
  }
}
