package dev.kmpscan.match.filter;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The tables of a filter for a short list, after Teddy. The keys share eight buckets, a bit each.
 * For each of four offsets, a table maps the low bits of a byte to the buckets that allow them
 * there. A start passes if some bucket allows all four.
 */
final class BucketMasks {
  static final int TABLES = 4;

  /** The offsets are chosen among this many. */
  static final int REACH = 24;

  private static final int BUCKETS = Byte.SIZE;

  final int[] offsets = new int[TABLES];

  /** The table of each of {@link #offsets}, one after another. */
  final byte[] tables;

  /** The table for each offset that could be chosen. */
  private final byte[][] tableAt;

  /** A table has {@code entries} entries, a power of two. */
  BucketMasks(List<MaskedKey> keys, int entries) {
    tables = new byte[TABLES * entries];
    int longest = keys.stream().mapToInt(MaskedKey::length).max().orElseThrow();
    tableAt = new byte[Math.min(REACH, longest)][entries];
    // Keys that begin alike share a bucket, so that it allows fewer strangers.
    List<MaskedKey> sorted =
        keys.stream()
            .sorted(Comparator.comparing(MaskedKey::bytes, Arrays::compareUnsigned))
            .toList();
    for (int i = 0; i < sorted.size(); i++) {
      MaskedKey key = sorted.get(i);
      for (int offset = 0; offset < tableAt.length; offset++) {
        for (int entry = 0; entry < entries; entry++) {
          if (offset >= key.length() || key.allows(offset, entry, entries - 1)) {
            tableAt[offset][entry] |= (byte) (1 << (i * BUCKETS / sorted.size()));
          }
        }
      }
    }
    adapt(new TextSample());
  }

  /** Chooses one offset after another, each time the one that would let the least through. */
  void adapt(TextSample sample) {
    double[][] shares = sharesAllowed(sample);
    double[] passing = new double[BUCKETS];
    Arrays.fill(passing, 1);
    for (int table = 0; table < TABLES; table++) {
      double lowest = Double.POSITIVE_INFINITY;
      for (int offset = 0; offset < shares.length; offset++) {
        double passed = 0;
        for (int bucket = 0; bucket < BUCKETS; bucket++) {
          passed += passing[bucket] * shares[offset][bucket];
        }
        if (passed < lowest) {
          lowest = passed;
          offsets[table] = offset;
        }
      }
      double[] chosen = shares[offsets[table]];
      Arrays.setAll(passing, bucket -> passing[bucket] * chosen[bucket]);
      // A second look at one offset would rule out nothing.
      Arrays.fill(chosen, 1);
      byte[] entries = tableAt[offsets[table]];
      System.arraycopy(entries, 0, tables, table * entries.length, entries.length);
    }
  }

  /** By offset and bucket. */
  private double[][] sharesAllowed(TextSample sample) {
    double[][] shares = new double[tableAt.length][BUCKETS];
    int entries = tables.length / TABLES;
    for (int entry = 0; entry < entries; entry++) {
      double share = sample.share(entry, -entries);
      for (int offset = 0; offset < tableAt.length; offset++) {
        for (int bits = tableAt[offset][entry] & 0xff; bits != 0; bits &= bits - 1) {
          shares[offset][Integer.numberOfTrailingZeros(bits)] += share;
        }
      }
    }
    return shares;
  }
}
