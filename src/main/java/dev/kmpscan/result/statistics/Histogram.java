package dev.kmpscan.result.statistics;

import java.io.Serializable;
import java.util.Arrays;

/** Counts positions in a fixed number of buckets, which widen as larger positions come. */
public final class Histogram implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int BUCKETS = 128;

  private final long[] counts = new long[BUCKETS];

  /** A bucket is {@code 2^scale} positions wide. */
  private int scale;

  void add(long position, long count) {
    cover(position);
    counts[(int) (position >> scale)] += count;
  }

  /**
   * Adds a histogram whose positions count from {@code base}. Each of its buckets counts at its
   * start.
   */
  void add(Histogram other, long base) {
    for (int i = 0; i < BUCKETS; i++) {
      if (other.counts[i] > 0) {
        add(base + ((long) i << other.scale), other.counts[i]);
      }
    }
  }

  void cover(long position) {
    for (; position >> scale >= BUCKETS; scale++) {
      for (int i = 0; i < BUCKETS / 2; i++) {
        counts[i] = counts[2 * i] + counts[2 * i + 1];
      }
      Arrays.fill(counts, BUCKETS / 2, BUCKETS, 0);
    }
  }

  public long bucketWidth() {
    return 1L << scale;
  }

  /** The buckets that {@code length} positions fall into. */
  public long[] buckets(long length) {
    return Arrays.copyOf(counts, (int) Math.min(BUCKETS, ((Math.max(1, length) - 1) >> scale) + 1));
  }
}
