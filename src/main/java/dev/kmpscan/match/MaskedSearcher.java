package dev.kmpscan.match;

import dev.kmpscan.match.filter.Filter;
import dev.kmpscan.match.filter.FilterSelector;
import dev.kmpscan.match.filter.Kernels;
import dev.kmpscan.match.filter.MaskedKey;
import dev.kmpscan.match.filter.ProbeFilter;
import java.util.List;

/**
 * Finds where masked keys may start, with filters alone: it tells what text is worth rewriting for
 * an automaton. A hit here is a run of possible starts, and its key is the length of the run.
 */
public final class MaskedSearcher extends Searcher {
  private final int shortest;

  /** The costs are those of rewriting all of the text, and of rewriting it at one candidate. */
  public MaskedSearcher(List<MaskedKey> keys, FilterSelector.Costs costs) {
    super(new FilterSelector(filtersFor(keys), costs));
    shortest = keys.stream().mapToInt(MaskedKey::length).min().orElseThrow();
  }

  private static List<Filter> filtersFor(List<MaskedKey> keys) {
    return keys.size() == 1
        ? ProbeFilter.all(keys.get(0))
        : List.of(Kernels.BEST.shortListFilter(keys));
  }

  @Override
  int shortest() {
    return shortest;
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
