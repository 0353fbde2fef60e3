package dev.kmpscan.match;

/**
 * Searches values that are entirely in memory, such as the strings of a column. Most values are
 * short, so starting a search must be very cheap. An instance is not thread-safe.
 */
public interface ValueSearch {
  /**
   * Receives the matches, ordered by start and then by length. It returns false to stop the search.
   */
  interface Visitor {
    boolean visit(int start, int key);
  }

  /** Passes each match in {@code text[from, to)} to the visitor. */
  void search(byte[] text, int from, int to, Visitor visitor);
}
