package dev.kmpscan.text;

import java.util.HexFormat;

/**
 * Escapes text from the corpus, so that a terminal, a JSON parser or a spreadsheet treats it only
 * as text.
 */
public final class Escapes {
  private static final HexFormat HEX = HexFormat.of();

  private Escapes() {}

  /** One line that cannot move the cursor, recolour or reorder a terminal. */
  public static String forTerminal(String text) {
    StringBuilder out = new StringBuilder(text.length());
    for (int at = 0, next; at < text.length(); at += Character.charCount(next)) {
      next = text.codePointAt(at);
      if (!isControl(next)) {
        out.appendCodePoint(next);
      } else if (!appendCommonEscape(out, next)) {
        // Lone surrogates stand for the bytes of a file name that is not UTF-8.
        boolean isByte = next < 0x80 || Character.isLowSurrogate((char) next);
        out.append(isByte ? "\\x" + HEX.toHexDigits((byte) next) : unicodeEscape(next));
      }
    }
    return out.toString();
  }

  /** A quoted JSON string, with everything escaped that {@link #forTerminal} would escape. */
  public static String forJson(String text) {
    StringBuilder out = new StringBuilder(text.length() + 2).append('"');
    for (int at = 0, next; at < text.length(); at += Character.charCount(next)) {
      next = text.codePointAt(at);
      if (!isControl(next)) {
        out.append(next == '"' || next == '\\' ? "\\" : "").appendCodePoint(next);
      } else if (!appendCommonEscape(out, next)) {
        out.append(unicodeEscape(next));
      }
    }
    return out.append('"').toString();
  }

  /** An RFC 4180 cell, with an apostrophe in front if a spreadsheet would take it for a formula. */
  public static String forCsv(String text) {
    String visible = text.stripLeading();
    boolean formula =
        text.startsWith("\t")
            || text.startsWith("\r")
            || (!visible.isEmpty() && "=+-@".indexOf(visible.charAt(0)) >= 0);
    String cell = formula ? "'" + text : text;
    // Some spreadsheets split at semicolons and tabs too.
    boolean plain = cell.chars().noneMatch(next -> ",;\"\n\r\t".indexOf(next) >= 0);
    return plain && !cell.isEmpty() ? cell : '"' + cell.replace("\"", "\"\"") + '"';
  }

  private static boolean isControl(int codePoint) {
    return Character.isISOControl(codePoint)
        || (codePoint >= 0x2028 && codePoint <= 0x202e)
        || (codePoint >= 0x2066 && codePoint <= 0x2069)
        || (codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE);
  }

  private static boolean appendCommonEscape(StringBuilder out, int codePoint) {
    int index = "\n\r\t".indexOf(codePoint);
    if (index >= 0) {
      out.append('\\').append("nrt".charAt(index));
    }
    return index >= 0;
  }

  private static String unicodeEscape(int codePoint) {
    return "\\u" + HEX.toHexDigits((char) codePoint);
  }
}
