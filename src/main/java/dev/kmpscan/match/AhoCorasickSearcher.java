package dev.kmpscan.match;

import dev.kmpscan.match.filter.FilterSelector;
import java.util.function.IntPredicate;

/**
 * Runs {@link AhoCorasick}. Invariant: {@code state} is the longest prefix of a key that ends at
 * {@code known} and starts where a match is still possible. The automaton finds matches in the
 * order of their ends. To report them in the order of their starts, the searcher notes the longest
 * key at each start and lists the starts afterwards.
 */
final class AhoCorasickSearcher extends Searcher {
  /**
   * Unfiltered text is searched as this many interleaved slices. Four lookups in flight hide most
   * of a cache miss, and four states still fit in registers.
   */
  private static final int SLICES = 4;

  /**
   * If a comparison with a tail fails after more than this many bytes, the automaton is advanced
   * over them. Otherwise later candidates could compare the same bytes again and again.
   */
  private static final int MOST_REREAD = 32;

  private final AhoCorasick automaton;
  private final int[] levels;

  /** For each key, the next shorter key that ends where it does and is wanted. */
  private final int[] suffixLinks;

  private final IntPredicate canEnd;

  private int from;
  private int to;
  private int limit;
  private int known;
  private int state;
  private int noted;

  /** A bit for each start from {@code from} on that has a match. All clear between searches. */
  private long[] matched = {};

  /** The longest matching key at each start that is set in {@link #matched}. */
  private int[] longestAt = {};

  AhoCorasickSearcher(
      AhoCorasick automaton, int[] suffixLinks, IntPredicate canEnd, FilterSelector selector) {
    super(selector);
    this.canEnd = canEnd;
    this.suffixLinks = suffixLinks;
    this.automaton = automaton;
    this.levels = automaton.trie.levels;
  }

  @Override
  int shortest() {
    return automaton.shortest;
  }

  @Override
  void begin(int from, int to, int limit) {
    this.from = from;
    this.to = to;
    this.limit = limit;
    known = from;
    state = 0;
    noted = 0;
    if (longestAt.length < to - from) {
      longestAt = new int[to - from + (to - from) / 8];
      matched = new long[longestAt.length / Long.SIZE + 1];
    }
  }

  @Override
  int decide(byte[] text, int[] starts, int count) {
    int before = noted;
    for (int i = 0; i < count; i++) {
      if (starts[i] >= known ? jumpTo(text, starts[i]) : shiftTo(starts[i])) {
        extend(text, starts[i]);
      }
    }
    return Math.min(count, noted - before);
  }

  @Override
  void decideAll(byte[] text, int first, int end) {
    if (first >= known) {
      known = first;
      state = 0;
    }
    int slice = (end - known) / SLICES;
    // Each slice may be followed a key's length into the next, so it must be at least that long.
    if (slice > automaton.longest()) {
      interleave(text, slice);
    }
    for (; known < end; known++) {
      state = step(state, text, known);
    }
    decideThrough(text, end - 1);
  }

  @Override
  void finish() {
    for (int word = 0, left = noted; left > 0; word++) {
      for (long bits = matched[word]; bits != 0; bits &= bits - 1, left--) {
        int index = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
        hits.add(from + index, longestAt[index]);
      }
      matched[word] = 0;
    }
  }

  /**
   * Restarts the automaton at {@code start}. Returns false if no key begins with the bytes there.
   */
  private boolean jumpTo(byte[] text, int start) {
    int reached = automaton.prefixIndex.stateAfter(text, start);
    if (reached != 0) {
      known = start + automaton.prefixIndex.depth;
      state = note(reached, known);
    }
    return reached != 0;
  }

  /**
   * Follows failure links until the state's prefix begins at or after {@code start}. Returns
   * whether it begins exactly there.
   */
  private boolean shiftTo(int start) {
    while (state >= levels[known - start + 1]) {
      state = automaton.failures[state];
    }
    return state >= levels[known - start];
  }

  /** Goes down the trie until no key from {@code start} can match any more. */
  private void extend(byte[] text, int start) {
    int key;
    while ((key = automaton.tailKey(state)) < 0) {
      if (!descend(text)) {
        return;
      }
    }
    int agreed = automaton.keys.agreement(key, known - start, text, known, limit);
    if (known + agreed == start + automaton.lengths[key]) {
      known += agreed;
      state = note(automaton.trie.stateOfKey[key], known);
    } else if (agreed > MOST_REREAD) {
      for (int i = 0; i < agreed; i++) {
        descend(text);
      }
    }
  }

  private boolean descend(byte[] text) {
    int child = known < limit ? automaton.trie.child(state, text[known]) : 0;
    if (child != 0) {
      state = note(child, ++known);
    }
    return child != 0;
  }

  /** Reads on while the state's prefix begins at or before {@code start}. */
  private void decideThrough(byte[] text, int start) {
    int at = known;
    int current = state;
    for (; at < limit && current >= levels[at - start]; at++) {
      current = step(current, text, at);
    }
    known = at;
    state = current;
  }

  private void interleave(byte[] text, int slice) {
    int base = known;
    int first = state;
    int second = 0;
    int third = 0;
    int fourth = 0;
    for (int at = base; at < base + slice; at++) {
      first = step(first, text, at);
      second = step(second, text, at + slice);
      third = step(third, text, at + 2 * slice);
      fourth = step(fourth, text, at + 3 * slice);
    }
    int[] states = {first, second, third, fourth};
    for (int i = 0; i < SLICES; i++) {
      known = base + (i + 1) * slice;
      state = states[i];
      if (i + 1 < SLICES) {
        decideThrough(text, known - 1);
      }
    }
  }

  private int step(int current, byte[] text, int at) {
    int next = automaton.step(current, text[at]);
    return next >= 0 ? next : note(~next, at + 1);
  }

  /** Notes every key that ends at {@code end}, and returns the state. */
  private int note(int reached, int end) {
    int[] lengths = automaton.lengths;
    int longest = automaton.endingKey[reached];
    // The test is made only where it can spare a chain of keys.
    if (longest >= 0 && suffixLinks[longest] >= 0 && !canEnd.test(end)) {
      return reached;
    }
    for (int key = longest; key >= 0 && end - lengths[key] < to; key = suffixLinks[key]) {
      int index = end - lengths[key] - from;
      if ((matched[index >>> 6] & (1L << index)) == 0) {
        matched[index >>> 6] |= 1L << index;
        longestAt[index] = key;
        noted++;
      } else if (lengths[key] > lengths[longestAt[index]]) {
        longestAt[index] = key;
      }
    }
    return reached;
  }
}
