package dev.kmpscan.match.filter;

import dev.kmpscan.bytes.Swar;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * Lets a start through if the text agrees with the key at a few offsets, the probes. They are the
 * key's rarest bytes in a sample of the text.
 */
public abstract class ProbeFilter implements Filter {
  /** Each probe is a load, and loads are all that limits the filter. Two do for a rare key. */
  static final int PAIR = 2;

  /** Enough for most text. */
  public static final int FEW = 3;

  /** For small alphabets: one start in 4,096 passes in DNA. */
  static final int MANY = 6;

  private final MaskedKey key;
  private final int[] eligible;

  final int probes;

  /** Offsets into the key, in threes. They repeat where there are not enough to fill those. */
  final int[] offsets;

  /** The key's byte at each of {@link #offsets}. */
  final byte[] values;

  /** The bits that are compared: those that the key ignores at none of the offsets. */
  byte heeded;

  ProbeFilter(MaskedKey key, int probes) {
    this.key = key;
    this.eligible = eligibleOffsets(key.bytes());
    this.probes = probes;
    this.offsets = new int[Math.max(FEW, probes)];
    this.values = new byte[offsets.length];
    adapt(new TextSample());
  }

  /** Those of the filters that a key has enough bytes for. */
  public static List<Filter> all(MaskedKey key) {
    int sizes = key.length() <= PAIR ? 1 : key.length() <= FEW ? 2 : 3;
    return Stream.of(PAIR, FEW, MANY)
        .limit(sizes)
        .map(probes -> Kernels.BEST.probeFilter(key, probes))
        .toList();
  }

  @Override
  public final void adapt(TextSample sample) {
    int ignored = 0;
    for (int probe = 0; probe < probes; probe++) {
      double lowest = Double.POSITIVE_INFINITY;
      for (int offset : eligible) {
        double share = sample.share(key.bytes()[offset], ignored | key.ignored()[offset]);
        double score = share * redundancy(offset, probe);
        if (score < lowest) {
          lowest = score;
          offsets[probe] = offset;
        }
      }
      values[probe] = key.bytes()[offsets[probe]];
      ignored |= key.ignored()[offsets[probe]];
    }
    heeded = (byte) ~ignored;
    Arrays.fill(offsets, probes, offsets.length, offsets[0]);
    Arrays.fill(values, probes, values.length, values[0]);
  }

  /**
   * How many starts from {@code base} can be probed without leaving the array. Kernels round a
   * range up, and drop what they find past it.
   */
  final int room(byte[] text, int base) {
    return text.length - base - key.length() + 1;
  }

  /** Tests the starts {@code [from, to)} a word at a time, appending to {@code out[0, count)}. */
  final int probeWords(byte[] text, int from, int to, int[] out, int count) {
    int size = count;
    int base = from;
    for (; base < to && room(text, base) >= Long.BYTES; base += Long.BYTES) {
      long difference = threeDifferences(text, base, 0);
      if (probes == MANY) {
        difference |= threeDifferences(text, base, FEW);
      }
      size = appendMarked(Swar.zeros(difference & Swar.repeat(heeded)), base, to, out, size);
    }
    for (; base < to && room(text, base) > 0; base++) {
      int difference = 0;
      for (int probe = 0; probe < probes; probe++) {
        difference |= text[base + offsets[probe]] ^ values[probe];
      }
      if ((difference & heeded) == 0) {
        out[size++] = base;
      }
    }
    return size;
  }

  /** Appends those of eight starts whose byte of {@code marks} has a bit, and counts all. */
  static int appendMarked(long marks, int base, int to, int[] out, int count) {
    int size = count;
    for (long left = marks; left != 0; left &= left - 1) {
      int start = base + Long.numberOfTrailingZeros(left) / Byte.SIZE;
      if (start < to) {
        out[size++] = start;
      }
    }
    return size;
  }

  private long threeDifferences(byte[] text, int base, int probe) {
    return (Swar.at(text, base + offsets[probe]) ^ Swar.repeat(values[probe]))
        | (Swar.at(text, base + offsets[probe + 1]) ^ Swar.repeat(values[probe + 1]))
        | (Swar.at(text, base + offsets[probe + 2]) ^ Swar.repeat(values[probe + 2]));
  }

  /** Neighbouring and equal bytes tend to come together, so they tell less. */
  private double redundancy(int offset, int picked) {
    double redundancy = 1;
    for (int probe = 0; probe < picked; probe++) {
      int distance = Math.abs(offset - offsets[probe]);
      redundancy *= distance == 0 ? 1e9 : 1 + 2.0 / distance;
      redundancy *= key.bytes()[offset] == values[probe] ? 1.5 : 1;
      redundancy *= inOneCharacter(offset, offsets[probe]) ? 20 : 1;
    }
    return redundancy;
  }

  /** In UTF-8, a text's few common characters make one byte of them nearly imply the others. */
  private boolean inOneCharacter(int a, int b) {
    boolean continued = Math.abs(a - b) < 4;
    for (int at = Math.max(a, b); continued && at > Math.min(a, b); at--) {
      continued = (key.bytes()[at] & 0xc0) == 0x80;
    }
    return continued;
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
