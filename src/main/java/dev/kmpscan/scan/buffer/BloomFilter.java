package dev.kmpscan.scan.buffer;

import java.io.Serializable;

/** A Bloom filter of hashes. Each sets three bits of one long, so that a test takes one load. */
final class BloomFilter implements Serializable {
  private static final long serialVersionUID = 1;

  /** At 16 MiB, a filter of the most n-grams that a list may have is still sparse. */
  private static final int INDEX_BITS = 21;

  /** Up to this many longs stay in a fast cache, so a small filter can afford to be sparse. */
  private static final int CHEAP = 1 << 14;

  /** With three to six hashes to a long, about one test in a hundred is a false positive. */
  private static final int MOST_PER_LONG = 6;

  private final long[] bits;

  BloomFilter(long hashes) {
    long wanted = Math.max(Math.min(CHEAP, 4 * hashes), 2 * hashes / MOST_PER_LONG);
    bits = new long[(int) Math.min(1 << INDEX_BITS, Long.highestOneBit(wanted))];
  }

  void add(long hash) {
    bits[indexOf(hash)] |= maskOf(hash);
  }

  boolean mayHave(long hash) {
    return (~bits[indexOf(hash)] & maskOf(hash)) == 0;
  }

  private int indexOf(long hash) {
    return (int) (hash >>> (Long.SIZE - INDEX_BITS)) & (bits.length - 1);
  }

  private static long maskOf(long hash) {
    return 1L << (hash >>> 37) | 1L << (hash >>> 31) | 1L << (hash >>> 25);
  }
}
