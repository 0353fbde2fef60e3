package dev.kmpscan.match;

import dev.kmpscan.match.filter.Filter;
import dev.kmpscan.match.filter.FilterSelector;
import dev.kmpscan.match.filter.MaskedKey;
import dev.kmpscan.match.filter.ProbeFilter;
import dev.kmpscan.match.filter.gram.GramTable;
import java.util.ArrayList;
import java.util.List;

/** One key and its prefix table. */
public final class Kmp implements Matcher {
  private static final long serialVersionUID = 1;

  private final byte[] key;
  private final int[] borders;

  public Kmp(byte[] key) {
    if (key.length == 0) {
      throw new IllegalArgumentException("a key cannot be empty");
    }
    this.key = key;
    this.borders = PrefixFunction.of(key);
  }

  @Override
  public int size() {
    return 1;
  }

  @Override
  public int longest() {
    return key.length;
  }

  @Override
  public int length(int index) {
    return key.length;
  }

  @Override
  public int shorter(int index) {
    return NONE;
  }

  @Override
  public Searcher newSearcher() {
    List<Filter> filters = new ArrayList<>(ProbeFilter.all(MaskedKey.exact(key)));
    if (key.length > Long.BYTES) {
      filters.add(GramTable.of(key).newFilter());
    }
    return newSearcher(new FilterSelector(filters, KmpSearcher.COSTS));
  }

  public KmpSearcher newSearcher(FilterSelector selector) {
    return new KmpSearcher(key, borders, selector);
  }
}
