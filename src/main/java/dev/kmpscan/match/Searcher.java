package dev.kmpscan.match;

import dev.kmpscan.match.filter.Filter;
import dev.kmpscan.match.filter.FilterSelector;
import java.util.Map;

/**
 * Runs a {@link Matcher} on one thread. Text goes by in stripes: each is either thinned by a filter
 * to a few candidates that the automaton then decides, or given to the automaton whole. The
 * automaton keeps its state from stripe to stripe and never steps back, so whatever the filters do,
 * time is linear in the text and the matches.
 */
public abstract class Searcher {

  private final FilterSelector selector;
  private final int[] candidates = new int[Filter.STRIPE];
  final Hits hits = new Hits();

  Searcher(FilterSelector selector) {
    this.selector = selector;
  }

  /**
   * Finds the matches that start in {@code text[from, to)} and end at or before {@code limit}.
   * Calls are independent. The result is valid until the next one.
   */
  public final Hits find(byte[] text, int from, int to, int limit) {
    hits.resize(0);
    int end = Math.min(to, limit - shortest() + 1);
    begin(from, end, limit);
    for (int at = from; at < end; ) {
      Filter filter = selector.choose(text, at, end);
      int next = at + Math.min(end - at, filter == null ? selector.unfilteredRun() : Filter.STRIPE);
      if (filter == null) {
        decideAll(text, at, next);
        selector.passed(next - at, 0, 0);
      } else {
        int count = filter.candidates(text, at, next, candidates);
        int confirmed = count == 0 ? 0 : decide(text, candidates, count);
        selector.passed(next - at, count, confirmed);
      }
      at = next;
    }
    finish();
    return hits;
  }

  /** Adds, by name, the bytes that each filter has covered since the last call. */
  public final void drainUsage(Map<String, Long> bytesByFilter) {
    selector.drainUsage(bytesByFilter);
  }

  /** The length of the shortest key. */
  abstract int shortest();

  /** Resets the automaton for the starts {@code [from, to)}. */
  abstract void begin(int from, int to, int limit);

  /** Decides some ascending starts, and says about how many of them matched. */
  abstract int decide(byte[] text, int[] starts, int count);

  /** Decides every start in {@code [from, to)}. */
  abstract void decideAll(byte[] text, int from, int to);

  /** Completes {@link #hits}. */
  void finish() {}
}
