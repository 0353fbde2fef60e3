package dev.kmpscan.match;

import dev.kmpscan.match.filter.Filter;
import dev.kmpscan.match.filter.FilterSelector;
import java.util.List;

/**
 * Finds where keys may start, with filters alone: it tells what text is worth rewriting for an
 * automaton. A hit here is a run of possible starts, and its key is the length of the run.
 */
public final class MaskedSearcher extends Searcher {
  /**
   * The costs are those of rewriting all of the text, and of rewriting it at one candidate. The
   * text's array must have {@link Filter#PADDING}.
   */
  public MaskedSearcher(List<Filter> filters, FilterSelector.Costs costs) {
    super(new FilterSelector(filters, costs));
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
      hits.add(starts[i], 1);
    }
    return 0;
  }

  @Override
  void decideAll(byte[] text, int from, int to) {
    hits.add(from, to - from);
  }
}
