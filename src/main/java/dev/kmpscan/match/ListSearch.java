package dev.kmpscan.match;

import java.util.Arrays;

/** Runs a {@link Searcher} over values where they lie, and turns its hits into every match. */
public final class ListSearch implements ValueSearch {
  /** A searcher's memory grows with the starts that it is given at once. */
  static final int WINDOW = 64 << 10;

  private final Matcher matcher;
  private final Searcher searcher;
  private final int window;
  private int[] chain = new int[8];

  public ListSearch(Matcher matcher) {
    this.matcher = matcher;
    this.searcher = matcher.newSearcher();
    // A key's length past each window is read twice.
    this.window = Math.max(WINDOW, matcher.longest());
  }

  @Override
  public void search(byte[] text, int from, int to, Visitor visitor) {
    for (int at = from, next; at < to; at = next) {
      next = at + Math.min(window, to - at);
      Hits hits = searcher.find(text, at, next, to);
      for (int hit = 0; hit < hits.size(); hit++) {
        for (int left = follow(hits.key(hit)); left > 0; left--) {
          if (!visitor.visit(hits.start(hit), chain[left - 1])) {
            return;
          }
        }
      }
    }
  }

  /** Fills {@link #chain} with the keys that match where this one does, and counts them. */
  private int follow(int longest) {
    int count = 0;
    for (int key = longest; key != Matcher.NONE; key = matcher.shorter(key)) {
      if (count == chain.length) {
        chain = Arrays.copyOf(chain, 2 * count);
      }
      chain[count++] = key;
    }
    return count;
  }
}
