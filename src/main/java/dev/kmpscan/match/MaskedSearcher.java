package dev.kmpscan.match;

import dev.kmpscan.match.filter.Filter;
import dev.kmpscan.match.filter.FilterSelector;
import java.util.Arrays;
import java.util.List;

/**
 * Runs prefilters without verification, to find which parts of a text are worth rewriting for an
 * automaton. Each hit is the beginning of a run of candidates, and has no key.
 */
public final class MaskedSearcher extends Searcher {
  private int[] lastStarts = new int[64];

  /**
   * {@code costs} gives the cost per byte of rewriting all of the text, and the cost of rewriting
   * it around one candidate. The text's array must have {@link Filter#PADDING}.
   */
  public MaskedSearcher(List<Filter> filters, FilterSelector.Costs costs) {
    super(new FilterSelector(filters, costs));
  }

  /** The last possible start in the run that this hit begins. */
  public int lastStart(int hit) {
    return lastStarts[hit];
  }

  @Override
  int shortest() {
    return 1;
  }

  @Override
  void begin(int from, int to, int limit) {}

  @Override
  int decide(byte[] text, int[] starts, int count) {
    for (int i = 0; i < count; i++) {
      decideAll(text, starts[i], starts[i] + 1);
    }
    return 0;
  }

  @Override
  void decideAll(byte[] text, int from, int to) {
    if (hits.size() == lastStarts.length) {
      lastStarts = Arrays.copyOf(lastStarts, 2 * hits.size());
    }
    lastStarts[hits.size()] = to - 1;
    hits.add(from, Matcher.NONE);
  }
}
