package dev.kmpscan.match.filter;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The tables of a prefilter for a short list of keys, modelled on Hyperscan's Teddy. The keys are
 * divided among eight buckets, and each bucket is one bit of a table entry. Each of four tables
 * maps the low bits of the text's byte at one offset to the buckets that allow those bits. A start
 * is a candidate if some bucket is allowed by all four tables.
 *
 * <p>A bucket with several keys would allow most of the common letters. So if there are more keys
 * than buckets, the tables are {@link #paired}: each index is one byte plus twice another byte.
 */
public final class BucketMasks {
  public static final int TABLES = 4;
  public static final int BUCKETS = Byte.SIZE;

  /** The offsets are chosen among this many first bytes of the keys. */
  static final int REACH = 24;

  /** For each paired table, the index in {@link #offsets} of the byte that is doubled. */
  private static final int[] PARTNERS = {1, 2, 0, 1};

  final boolean paired;
  final int[] offsets = new int[TABLES];

  /** The table of each of {@link #offsets}, one after another. */
  final byte[] tables;

  /**
   * The keys are sorted by length. A key allows any byte after its end, so short keys should share
   * as few buckets as possible.
   */
  private final List<MaskedKey> keys;

  private final int entries;

  /** A table has {@code entries} entries, a power of two up to 64. */
  BucketMasks(List<MaskedKey> keys, int entries) {
    this.keys = keys.stream().sorted(Comparator.comparingInt(MaskedKey::length)).toList();
    this.entries = entries;
    paired = isPaired(keys.size());
    tables = new byte[TABLES * entries];
    adapt(new TextSample());
  }

  static boolean isPaired(int keyCount) {
    return keyCount > BUCKETS;
  }

  void adapt(TextSample sample) {
    chooseOffsets(sharesAllowed(sample));
    Arrays.fill(tables, (byte) 0);
    for (int key = 0; key < keys.size(); key++) {
      for (int table = 0; table < TABLES; table++) {
        for (long left = indices(keys.get(key), table); left != 0; left &= left - 1) {
          int entry = table * entries + Long.numberOfTrailingZeros(left);
          tables[entry] |= (byte) (1 << (key * BUCKETS / keys.size()));
        }
      }
    }
  }

  /** Chooses the offsets greedily, each time taking the one that leaves the fewest candidates. */
  private void chooseOffsets(double[][] shares) {
    double[] passing = new double[keys.size()];
    Arrays.fill(passing, 1);
    for (int table = 0; table < TABLES; table++) {
      double lowest = Double.POSITIVE_INFINITY;
      for (int offset = 0; offset < shares.length; offset++) {
        double passed = 0;
        for (int key = 0; key < passing.length; key++) {
          passed += passing[key] * shares[offset][key];
        }
        if (passed < lowest) {
          lowest = passed;
          offsets[table] = offset;
        }
      }
      double[] chosen = shares[offsets[table]];
      Arrays.setAll(passing, key -> passing[key] * chosen[key]);
      // Testing the same offset again would rule out nothing more.
      Arrays.fill(chosen, 1);
    }
  }

  /**
   * Returns, by offset and then by key, the share of the sample's bytes that the key allows there.
   */
  private double[][] sharesAllowed(TextSample sample) {
    double[] shareOf = new double[entries];
    Arrays.setAll(shareOf, entry -> sample.share(entry, -entries));
    int longest = keys.get(keys.size() - 1).length();
    double[][] shares = new double[Math.min(REACH, longest)][keys.size()];
    for (int offset = 0; offset < shares.length; offset++) {
      for (int key = 0; key < keys.size(); key++) {
        if (offset >= keys.get(key).length()) {
          shares[offset][key] = 1;
          continue;
        }
        for (long left = allowed(keys.get(key), offset); left != 0; left &= left - 1) {
          shares[offset][key] += shareOf[Long.numberOfTrailingZeros(left)];
        }
      }
    }
    return shares;
  }

  /** A bit for each entry of a table that a match of the key may look up. */
  private long indices(MaskedKey key, int table) {
    long firsts = allowed(key, offsets[table]);
    if (!paired) {
      return firsts;
    }
    long sums = 0;
    for (long left = allowed(key, offsets[PARTNERS[table]]); left != 0; left &= left - 1) {
      int added = 2 * Long.numberOfTrailingZeros(left) % entries;
      sums |= firsts << added | firsts >>> (entries - added);
    }
    return sums & everyEntry();
  }

  /** A bit for each value that the low bits of the text may have at an offset into the key. */
  private long allowed(MaskedKey key, int offset) {
    if (offset >= key.length()) {
      return everyEntry();
    }
    int free = key.ignored()[offset] & (entries - 1);
    int fixed = key.bytes()[offset] & (entries - 1) & ~free;
    long values = 1L << fixed;
    for (int bits = free; bits != 0; bits = (bits - 1) & free) {
      values |= 1L << (fixed | bits);
    }
    return values;
  }

  private long everyEntry() {
    return -1L >>> (Long.SIZE - entries);
  }
}
