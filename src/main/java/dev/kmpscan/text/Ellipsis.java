package dev.kmpscan.text;

/** Cuts a text to some characters, and shows where it was cut. */
public final class Ellipsis {
  private Ellipsis() {}

  public static String head(String text, int characters) {
    return fits(text, characters)
        ? text
        : text.substring(0, text.offsetByCodePoints(0, characters)) + "…";
  }

  public static String tail(String text, int characters) {
    return fits(text, characters)
        ? text
        : "…" + text.substring(text.offsetByCodePoints(text.length(), -characters));
  }

  private static boolean fits(String text, int characters) {
    return text.length() <= characters || text.codePointCount(0, text.length()) <= characters;
  }
}
