package dev.kmpscan.match.filter.gram;

import java.io.Serializable;

/**
 * A Bloom filter of hashes that sets two bits in one word, so that a test is one load. The answers
 * are 1 and 0, so that callers need no branch. A hash's top bits choose the word.
 */
final class GramSet implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * The three sizes are 4 KiB, 128 KiB (which leaves room in the L2 cache for the text) and 16 MiB.
   */
  private static final int MIN_WORDS = 1 << 10;

  private static final int L2_WORDS = 1 << 15;
  private static final int MAX_WORDS = 1 << 22;

  private final int[] words;
  private final int shift;

  GramSet(int expected) {
    // Four ints for each gram make false positives rare. Beyond the L2 cache, they cost less than a
    // larger filter would.
    int wanted = Math.max(4 * Math.min(expected, L2_WORDS / 4), expected / 2);
    int size = Integer.highestOneBit(2 * Math.min(MAX_WORDS, Math.max(MIN_WORDS, wanted)) - 1);
    words = new int[size];
    shift = Integer.numberOfLeadingZeros(size) + 1;
  }

  void add(int hash) {
    words[slotOf(hash)] |= (Integer.MIN_VALUE >>> hash) | (Integer.MIN_VALUE >>> (hash >> 5));
  }

  int mayHold(int hash) {
    int word = words[slotOf(hash)];
    return ((word << hash) & (word << (hash >> 5))) >>> 31;
  }

  /** The mask changes nothing, but spares the range check. */
  private int slotOf(int hash) {
    return (hash >>> shift) & (words.length - 1);
  }
}
