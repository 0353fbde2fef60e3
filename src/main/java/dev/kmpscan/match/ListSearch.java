package dev.kmpscan.match;

/**
 * Runs a {@link Searcher} over values without copying them, and expands each hit into all the
 * matches at its position.
 */
public final class ListSearch implements ValueSearch {
  /** A searcher's memory grows with the starts that it is given at once. */
  static final int WINDOW = 64 << 10;

  private final Searcher searcher;
  private final int window;
  private final KeyChain chain;

  public ListSearch(Matcher matcher) {
    this.chain = new KeyChain(matcher::shorter);
    this.searcher = matcher.newSearcher();
    // Up to a key's length after each window is read twice, so a window must not be shorter than
    // that.
    this.window = Math.max(WINDOW, matcher.longest());
  }

  @Override
  public void search(byte[] text, int from, int to, Visitor visitor) {
    for (int at = from, next; at < to; at = next) {
      next = at + Math.min(window, to - at);
      Hits hits = searcher.find(text, at, next, to);
      for (int hit = 0; hit < hits.size(); hit++) {
        for (chain.start(hits.key(hit)); chain.hasNext(); ) {
          if (!visitor.visit(hits.start(hit), chain.next())) {
            return;
          }
        }
      }
    }
  }
}
