package dev.kmpscan.match;

import dev.kmpscan.bytes.ByteStrings;
import dev.kmpscan.match.filter.Filter;
import dev.kmpscan.match.filter.FilterSelector;
import dev.kmpscan.match.filter.gram.FilterPlan;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The Aho-Corasick automaton, which is KMP's failure table over a trie of many keys, in flat
 * arrays. A search spends most of its time in the shallowest states, so each of those also has a
 * row in a dense transition table, with the failure links already followed. With few keys every
 * state has a row. With many, the deep states stay compact and follow their failure links during
 * the search.
 */
final class AhoCorasick implements Matcher {
  private static final long serialVersionUID = 2;

  /** The size limit of the dense table. At 16 MiB it fits a server's last-level cache. */
  static final int DENSE_ENTRIES = 4 << 20;

  private static final int BYTES_PER_STATE = 13;
  private static final int BYTES_PER_KEY = 80;

  final Trie trie;
  final PrefixIndex prefixIndex;

  /** For each state, the state of its longest proper suffix in the trie. */
  final int[] failures;

  /**
   * For each state, the longest key that is a suffix of it. If there is none, the entry is negative
   * and encodes the state's {@link #tailKey}.
   */
  final int[] endingKey;

  /** For each key, the longest key that is a proper suffix of it. */
  final int[] suffixKey;

  final ByteStrings keys;
  final int[] lengths;
  final int shortest;

  /** Bytes that no key has share a column of the dense table. */
  private final int[] columnOf = new int[256];

  private final int columns;
  private final int denseStates;

  /** An entry is the next state, complemented if it ends a key. */
  private final int[] dense;

  private final FilterPlan[] plans;

  AhoCorasick(ByteStrings keys, int denseEntries, long memoryLimit) {
    Trie.Outline outline = new Trie.Outline(keys);
    long footprint = (long) BYTES_PER_STATE * outline.states() + (long) BYTES_PER_KEY * keys.size();
    if (footprint > memoryLimit) {
      throw new TooLargeException(footprint);
    }
    this.keys = keys;
    trie = new Trie(outline);
    lengths = new int[keys.size()];
    Arrays.setAll(lengths, keys::length);
    shortest = Arrays.stream(lengths).min().orElseThrow();
    columns = assignColumns();
    denseStates = Math.max(1, Math.min(trie.states(), denseEntries / columns));
    dense = new int[denseStates * columns];
    failures = new int[trie.states()];
    endingKey = new int[trie.states()];
    suffixKey = new int[keys.size()];
    Arrays.fill(endingKey, NONE);
    Arrays.fill(suffixKey, NONE);
    // If keys are equal, the last one is kept, because Matcher.shorter leads from it to the others.
    for (int key = 0; key < keys.size(); key++) {
      endingKey[trie.stateOfKey[key]] = key;
    }
    link();
    markTails();
    prefixIndex = new PrefixIndex(keys, trie, shortest);
    plans = FilterPlan.choose(keys).toArray(new FilterPlan[0]);
  }

  @Override
  public int size() {
    return lengths.length;
  }

  @Override
  public int longest() {
    return trie.levels.length - 2;
  }

  @Override
  public int length(int key) {
    return lengths[key];
  }

  @Override
  public int shorter(int key) {
    return trie.shorter[key];
  }

  @Override
  public Searcher newSearcher() {
    return newSearcher(suffixKey, end -> true);
  }

  /**
   * Links each key past the suffixes that are not wanted, so that they cost no time in the text.
   */
  @Override
  public Searcher newSearcher(Edges edges) {
    int[] links = new int[size()];
    for (int key = 0; key < links.length; key++) {
      int suffix = suffixKey[key];
      byte[] bytes = suffix == NONE ? new byte[0] : keys.get(key);
      while (suffix != NONE && !edges.canStartInside(bytes, lengths[key] - lengths[suffix])) {
        suffix = suffixKey[suffix];
      }
      links[key] = suffix;
    }
    return newSearcher(links, edges::canEnd);
  }

  private Searcher newSearcher(int[] suffixLinks, IntPredicate canEnd) {
    // These are rough cycle counts. They depend on how far the dense table exceeds the L2 cache.
    boolean small = dense.length <= 1 << 17;
    double perByte = small ? 3 : dense.length <= 1 << 20 ? 6 : 12;
    FilterSelector.Costs costs =
        new FilterSelector.Costs("Aho-Corasick alone", perByte, small ? 50 : 100);
    return new AhoCorasickSearcher(
        this, suffixLinks, canEnd, new FilterSelector(newFilters(), costs));
  }

  List<Filter> newFilters() {
    return Arrays.stream(plans).map(FilterPlan::newFilter).toList();
  }

  /** The state after {@code value}, complemented if a key ends there. */
  int step(int state, byte value) {
    return state < denseStates
        ? dense[state * columns + columnOf[value & 0xff]]
        : stepCompact(state, value);
  }

  /**
   * Returns the only key that continues from {@code state}, provided that no other key ends on the
   * way, or else a negative number. Most states of a long list are in such unbranched tails.
   * Comparing the key directly saves a cache miss for each byte of the tail.
   */
  int tailKey(int state) {
    return -2 - endingKey[state];
  }

  private int stepCompact(int from, byte value) {
    int state = from;
    for (; state >= denseStates; state = failures[state]) {
      int child = trie.child(state, value);
      if (child != 0) {
        return marked(child);
      }
    }
    return dense[state * columns + columnOf[value & 0xff]];
  }

  private int marked(int state) {
    return endingKey[state] < 0 ? state : ~state;
  }

  private int assignColumns() {
    boolean[] used = new boolean[256];
    for (int state = 1; state < trie.states(); state++) {
      used[trie.labels[state] & 0xff] = true;
    }
    int count = 1;
    for (int value = 0; value < 256; value++) {
      columnOf[value] = used[value] ? count++ : 0;
    }
    return count;
  }

  /**
   * Computes the failure links and the dense rows. States are visited in breadth-first order, so
   * the shallower states that each one depends on are already done.
   */
  private void link() {
    for (int state = 0; state < trie.states(); state++) {
      if (state > 0 && state < denseStates) {
        System.arraycopy(dense, failures[state] * columns, dense, state * columns, columns);
      }
      for (int child = trie.firstChild[state]; child < trie.firstChild[state + 1]; child++) {
        byte label = trie.labels[child];
        int fallback = state == 0 ? 0 : step(failures[state], label);
        failures[child] = fallback < 0 ? ~fallback : fallback;
        int inherited = fallback < 0 ? endingKey[~fallback] : NONE;
        if (endingKey[child] == NONE) {
          endingKey[child] = inherited;
        } else {
          suffixKey[endingKey[child]] = inherited;
        }
        if (state < denseStates) {
          dense[state * columns + columnOf[label & 0xff]] = marked(child);
        }
      }
    }
  }

  /**
   * Records each state's {@link #tailKey}, from the deepest states up. A state without children is
   * always the end of a key.
   */
  private void markTails() {
    int[] firstChild = trie.firstChild;
    for (int state = trie.states() - 1; state > 0; state--) {
      int child = firstChild[state];
      if (endingKey[state] == NONE && firstChild[state + 1] == child + 1) {
        if (firstChild[child] == firstChild[child + 1]) {
          endingKey[state] = -2 - endingKey[child];
        } else if (endingKey[child] < 0) {
          endingKey[state] = endingKey[child];
        }
      }
    }
  }
}
