package dev.kmpscan.match;

import dev.kmpscan.bytes.ByteStrings;
import dev.kmpscan.bytes.Swar;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A trie of the keys. States are numbered level by level, and in byte order within a level, with
 * the root as state 0. The children of a state therefore have consecutive numbers, and a state's
 * number determines its depth.
 */
final class Trie implements Serializable {
  private static final long serialVersionUID = 2;

  /**
   * The byte on the edge into each state. Eight bytes of padding allow reading a long at any state.
   */
  final byte[] labels;

  /** The children of {@code s} are {@code [firstChild[s], firstChild[s + 1])}. */
  final int[] firstChild;

  /** The first state at each depth, and then the number of states. */
  final int[] levels;

  /** For each key, the state that spells it. */
  final int[] stateOfKey;

  /** For each key, the next one that matches wherever it does, as {@link Matcher#shorter} gives. */
  final int[] shorter;

  /**
   * The sorted keys, and the length of the prefix that each shares with the one before. This gives
   * the trie's size before the trie is allocated.
   */
  static final class Outline {
    private final ByteStrings keys;
    private final int[] sorted;
    private final int[] shared;

    Outline(ByteStrings keys) {
      this.keys = keys;
      sorted =
          IntStream.range(0, keys.size()).boxed().sorted(keys::compare).mapToInt(i -> i).toArray();
      shared = new int[sorted.length];
      Arrays.setAll(shared, i -> i == 0 ? 0 : keys.sharedPrefix(sorted[i - 1], sorted[i]));
    }

    int states() {
      return 1 + keys.totalBytes() - Arrays.stream(shared).sum();
    }

    /**
     * Computes {@link Trie#levels}. Each key adds one state at every depth beyond its shared
     * prefix.
     */
    private int[] levels() {
      int[] change = new int[keys.longest() + 2];
      for (int i = 0; i < sorted.length; i++) {
        change[shared[i] + 1]++;
        change[keys.length(sorted[i]) + 1]--;
      }
      int[] levels = new int[keys.longest() + 2];
      levels[1] = 1;
      for (int depth = 1, width = 0; depth <= keys.longest(); depth++) {
        width += change[depth];
        levels[depth + 1] = levels[depth] + width;
      }
      return levels;
    }
  }

  Trie(Outline outline) {
    ByteStrings keys = outline.keys;
    int states = outline.states();
    labels = new byte[states + Long.BYTES];
    firstChild = new int[states + 1];
    levels = outline.levels();
    stateOfKey = new int[keys.size()];
    shorter = new int[keys.size()];
    firstChild[0] = 1;
    firstChild[states] = states;
    // Both arrays are indexed by depth. They hold the next unused state, and the longest key that
    // is a prefix of the current key up to that depth.
    int[] free = levels.clone();
    int[] prefixKey = new int[keys.longest() + 1];
    prefixKey[0] = Matcher.NONE;
    for (int i = 0; i < keys.size(); i++) {
      int key = outline.sorted[i];
      int length = keys.length(key);
      for (int depth = outline.shared[i] + 1; depth <= length; depth++) {
        int state = free[depth]++;
        labels[state] = (byte) keys.byteAt(key, depth - 1);
        firstChild[state] = free[depth + 1];
        prefixKey[depth] = prefixKey[depth - 1];
      }
      stateOfKey[key] = free[length] - 1;
      shorter[key] = prefixKey[length];
      prefixKey[length] = key;
    }
  }

  int states() {
    return firstChild.length - 1;
  }

  /** The child along {@code value}, or 0 if there is none. */
  int child(int state, byte value) {
    int end = firstChild[state + 1];
    // SWAR compares eight labels at a time. A binary search would mispredict a branch at every
    // step.
    for (int first = firstChild[state]; first < end; first += Long.BYTES) {
      long equal = Swar.zeros(Swar.at(labels, first) ^ Swar.repeat(value));
      if (equal != 0) {
        int child = first + Long.numberOfTrailingZeros(equal) / Byte.SIZE;
        return child < end ? child : 0;
      }
    }
    return 0;
  }
}
