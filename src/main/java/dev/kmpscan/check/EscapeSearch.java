package dev.kmpscan.check;

import dev.kmpscan.bytes.Swar;

/**
 * Looks for an escape that may hide a pattern. Each escape is judged by its own few bytes, without
 * asking whether its backslash is itself escaped. So the answer does not depend on where a file is
 * split, and the doubled escapes of JSON inside JSON are found too.
 *
 * @param doubledQuotes whether two quotes stand for one, as they do in CSV
 * @param betweenWords whether an escaped line feed or tab always counts. When words are compared,
 *     the letter of such an escape becomes part of the next word
 */
record EscapeSearch(EscapedCharacters patterns, boolean doubledQuotes, boolean betweenWords) {
  private static final String CELL_EDGES = ",;\t|\r\n";

  /** Whether such an escape lies wholly in {@code bytes[from, to)}. */
  boolean finds(byte[] bytes, int from, int to) {
    for (int at = indexOf('\\', bytes, from, to); at < to; at = indexOf('\\', bytes, at + 1, to)) {
      int unit = JsonEscapes.unitAt(bytes, at, to);
      if (unit != JsonEscapes.NONE
          && (patterns.contains(unit) || (betweenWords && (unit == '\n' || unit == '\t')))) {
        return true;
      }
    }
    return doubledQuotes && patterns.contains('"') && findsDoubledQuote(bytes, from, to);
  }

  /** Ignores two quotes that make up a whole cell, because they are an empty string. */
  private static boolean findsDoubledQuote(byte[] bytes, int from, int to) {
    int last = to - 2;
    for (int at = indexOf('"', bytes, from + 1, last);
        at < last;
        at = indexOf('"', bytes, at + 1, last)) {
      if (bytes[at + 1] == '"'
          && (CELL_EDGES.indexOf(bytes[at - 1]) < 0 || CELL_EDGES.indexOf(bytes[at + 2]) < 0)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns the first index of {@code wanted} in {@code [from, to)}, or at least {@code to} if it
   * is absent.
   */
  private static int indexOf(char wanted, byte[] bytes, int from, int to) {
    long repeated = Swar.repeat((byte) wanted);
    int at = from;
    while (at <= to - Long.BYTES && Swar.zeros(Swar.at(bytes, at) ^ repeated) == 0) {
      at += Long.BYTES;
    }
    while (at < to && bytes[at] != wanted) {
      at++;
    }
    return at;
  }
}
