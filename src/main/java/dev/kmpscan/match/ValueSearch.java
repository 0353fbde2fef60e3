package dev.kmpscan.match;

/**
 * Searches values that lie whole in memory, such as the strings of a column. Most are short, so a
 * search costs next to nothing to begin. For one thread.
 */
public interface ValueSearch {
  /** Takes the matches by start and then by length, and says whether it wants more. */
  interface Visitor {
    boolean visit(int start, int key);
  }

  /** Shows the matches that lie in {@code text[from, to)}. */
  void search(byte[] text, int from, int to, Visitor visitor);
}
