package dev.kmpscan.scan.buffer;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.LongStream;

/** A Bloom filter of hashes. Each sets three bits of one long, so that a test takes one load. */
final class BloomFilter implements Serializable {
  private static final long serialVersionUID = 1;

  /** At 16 MiB, a filter of the most n-grams that a list may have is still sparse. */
  private static final int INDEX_BITS = 21;

  /** This many longs fit the L1 cache, so there is nothing to gain from fewer. */
  private static final int FEWEST = 1 << 10;

  /** With one bit in this many set, about one test in 500 is a false positive. */
  private static final int SPARSENESS = 10;

  private long[] bits;

  BloomFilter(long mostHashes) {
    bits =
        new long[(int) Math.min(1 << INDEX_BITS, Long.highestOneBit(Math.max(FEWEST, mostHashes)))];
  }

  void add(long hash) {
    bits[indexOf(hash)] |= maskOf(hash);
  }

  boolean mayHave(long hash) {
    return (~bits[indexOf(hash)] & maskOf(hash)) == 0;
  }

  /**
   * Halves the filter for as long as it stays sparse. Overlapping n-grams share most of their
   * samples, so the size that it needs shows only once they have all been added.
   */
  void shrink() {
    long set = LongStream.of(bits).map(Long::bitCount).sum();
    while (bits.length > FEWEST && set * SPARSENESS <= (long) bits.length / 2 * Long.SIZE) {
      long[] whole = bits;
      bits = new long[whole.length / 2];
      Arrays.setAll(bits, i -> whole[i] | whole[i + whole.length / 2]);
    }
  }

  private int indexOf(long hash) {
    return (int) (hash >>> (Long.SIZE - INDEX_BITS)) & (bits.length - 1);
  }

  private static long maskOf(long hash) {
    return 1L << (hash >>> 37) | 1L << (hash >>> 31) | 1L << (hash >>> 25);
  }
}
