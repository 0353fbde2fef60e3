package dev.kmpscan.match;

import dev.kmpscan.match.filter.Filter;
import dev.kmpscan.match.filter.FilterSelector;
import java.util.Map;

/**
 * Runs a {@link Matcher} on one thread. The text is searched in stripes of a few kilobytes. In each
 * stripe, either a prefilter finds candidates that the automaton verifies, or the automaton reads
 * every byte. The automaton keeps its state between stripes and never moves backwards, so the time
 * is linear in the text and the matches, whatever the prefilters do.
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

  /**
   * Verifies the first {@code count} candidates, which ascend. Returns roughly how many of them
   * matched.
   */
  abstract int decide(byte[] text, int[] starts, int count);

  /** Finds the matches that start in {@code [from, to)} without a prefilter. */
  abstract void decideAll(byte[] text, int from, int to);

  /** Completes {@link #hits}. */
  void finish() {}
}
