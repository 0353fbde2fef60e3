package dev.kmpscan.match.filter;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * Lets a start through if the text agrees with the key at a few offsets, the probes. They are the
 * key's rarest bytes in a sample of the text at hand, so no language or file type is assumed.
 */
public abstract class ProbeFilter implements Filter {
  /** Each probe is a load, and loads are all that limits the filter. Two do for a rare key. */
  static final int PAIR = 2;

  /** Enough for most text. */
  static final int FEW = 3;

  /** For small alphabets: one start in 4,096 passes in DNA. */
  static final int MANY = 6;

  private static final int SAMPLE_PIECES = 16;
  private static final int SAMPLE_PIECE = 128;

  private final byte[] key;
  private final int[] eligible;

  final int probes;

  /** Offsets into the key, in threes. They repeat where there are not enough to fill those. */
  final int[] offsets;

  /** The key's byte at each of {@link #offsets}. */
  final byte[] values;

  /** Is ORed into each byte of the text before it is compared: the case bit, or nothing. */
  final byte blind;

  ProbeFilter(byte[] key, int probes, boolean caseless) {
    this.key = key;
    this.blind = (byte) (caseless ? 0x20 : 0);
    this.eligible = eligibleOffsets(key);
    this.probes = probes;
    this.offsets = new int[Math.max(FEW, probes)];
    this.values = new byte[offsets.length];
    pickProbes(new int[256]);
  }

  /** Those of the filters that a key has enough bytes for. */
  public static List<Filter> all(byte[] key, boolean caseless) {
    int sizes = key.length <= PAIR ? 1 : key.length <= FEW ? 2 : 3;
    return Stream.of(PAIR, FEW, MANY)
        .limit(sizes)
        .<Filter>map(probes -> Kernels.BEST.probeFilter(key, probes, caseless))
        .toList();
  }

  @Override
  public final void adapt(byte[] text, int from, int to) {
    int[] frequency = new int[256];
    int step = Math.max(SAMPLE_PIECE, (to - from) / SAMPLE_PIECES);
    for (long piece = from; piece < to; piece += step) {
      for (int i = (int) piece; i < Math.min(to, piece + SAMPLE_PIECE); i++) {
        frequency[(text[i] | blind) & 0xff]++;
      }
    }
    pickProbes(frequency);
  }

  /**
   * Whether {@code span} starts can be probed without leaving the array. Kernels always take a
   * whole span, and drop what they find past the range they were given.
   */
  final boolean hasRoom(byte[] text, int base, int span) {
    return text.length - base >= span + key.length - 1;
  }

  /** Tests the starts {@code [from, to)} one by one, appending to {@code out[0, count)}. */
  final int probeEach(byte[] text, int from, int to, int[] out, int count) {
    int size = count;
    for (int start = from; start < to && hasRoom(text, start, 1); start++) {
      int agreed = 0;
      while (agreed < offsets.length && (text[start + offsets[agreed]] | blind) == values[agreed]) {
        agreed++;
      }
      if (agreed == offsets.length) {
        out[size++] = start;
      }
    }
    return size;
  }

  private void pickProbes(int[] frequency) {
    for (int probe = 0; probe < probes; probe++) {
      double lowest = Double.POSITIVE_INFINITY;
      for (int offset : eligible) {
        double score = (frequency[(key[offset] | blind) & 0xff] + 1) * redundancy(offset, probe);
        if (score < lowest) {
          lowest = score;
          offsets[probe] = offset;
        }
      }
      values[probe] = (byte) (key[offsets[probe]] | blind);
    }
    Arrays.fill(offsets, probes, offsets.length, offsets[0]);
    Arrays.fill(values, probes, values.length, values[0]);
  }

  /** Neighbouring and equal bytes tend to come together, so they tell less. */
  private double redundancy(int offset, int picked) {
    double redundancy = 1;
    for (int probe = 0; probe < picked; probe++) {
      int distance = Math.abs(offset - offsets[probe]);
      redundancy *= distance == 0 ? 1e9 : 1 + 2.0 / distance;
      redundancy *= key[offset] == values[probe] ? 1.5 : 1;
    }
    return redundancy;
  }

  /** Both ends of the key and the first place of each byte: a bounded choice for any length. */
  private static int[] eligibleOffsets(byte[] key) {
    BitSet eligible = new BitSet();
    boolean[] seen = new boolean[256];
    for (int i = 0; i < key.length; i++) {
      if (i < 16 || i >= key.length - 16 || !seen[key[i] & 0xff]) {
        eligible.set(i);
      }
      seen[key[i] & 0xff] = true;
    }
    return eligible.stream().toArray();
  }
}
