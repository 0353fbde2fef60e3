package dev.kmpscan.match.filter;

import dev.kmpscan.bytes.Swar;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * A prefilter for one key. A start is a candidate if the text equals the key at a few offsets,
 * called the probes. The probes are the key's bytes that are rarest in a sample of the text.
 */
public abstract class ProbeFilter implements Filter {
  /**
   * Two probes are enough for a rare key. Fewer are faster, because each probe is a load and the
   * filter is limited only by its loads.
   */
  static final int PAIR = 2;

  /** Three probes are enough for most text. */
  public static final int FEW = 3;

  /** Six probes suit small alphabets. In DNA they pass one start in 4,096. */
  static final int MANY = 6;

  private final MaskedKey key;
  private final int[] eligible;

  final int probes;

  /**
   * The probes' offsets in the key. They are tested in groups of three, so the first is repeated if
   * there are only two.
   */
  final int[] offsets;

  /** The key's byte at each of {@link #offsets}. */
  final byte[] values;

  /**
   * The bits that are compared. A bit that the key ignores at any probe is ignored at all of them.
   */
  byte comparedBits;

  ProbeFilter(MaskedKey key, int probes) {
    this.key = key;
    this.eligible = eligibleOffsets(key.bytes());
    this.probes = probes;
    this.offsets = new int[Math.max(FEW, probes)];
    this.values = new byte[offsets.length];
    adapt(new TextSample());
  }

  /** Returns a filter for each number of probes that is useful for a key of this length. */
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
    comparedBits = (byte) ~ignored;
    Arrays.fill(offsets, probes, offsets.length, offsets[0]);
    Arrays.fill(values, probes, values.length, values[0]);
  }

  /**
   * Returns how many starts from {@code base} can be probed without reading past the array. Kernels
   * round a range up to whole steps, and discard candidates after its end.
   */
  final int room(byte[] text, int base) {
    return text.length - base - key.length() + 1;
  }

  /**
   * Tests the starts {@code [from, to)} eight at a time with SWAR. Appends the candidates to {@code
   * out[0, count)} and returns the new count.
   */
  final int probeWords(byte[] text, int from, int to, int[] out, int count) {
    int size = count;
    int base = from;
    for (; base < to && room(text, base) >= Long.BYTES; base += Long.BYTES) {
      long difference = threeDifferences(text, base, 0);
      if (probes == MANY) {
        difference |= threeDifferences(text, base, FEW);
      }
      size = appendMarked(Swar.zeros(difference & Swar.repeat(comparedBits)), base, to, out, size);
    }
    for (; base < to && room(text, base) > 0; base++) {
      int difference = 0;
      for (int probe = 0; probe < probes; probe++) {
        difference |= text[base + offsets[probe]] ^ values[probe];
      }
      if ((difference & comparedBits) == 0) {
        out[size++] = base;
      }
    }
    return size;
  }

  /**
   * Appends each of eight starts whose byte in {@code marks} is marked, and returns the new count.
   */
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

  /**
   * Returns a penalty for probing at {@code offset} as well as at the offsets already picked.
   * Neighbouring bytes and equal bytes are correlated in text, so they rule out less.
   */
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

  /**
   * Whether two offsets are in the same UTF-8 character. A text has few common characters, so one
   * byte of a character nearly determines the others.
   */
  private boolean inOneCharacter(int a, int b) {
    boolean continued = Math.abs(a - b) < 4;
    for (int at = Math.max(a, b); continued && at > Math.min(a, b); at--) {
      continued = (key.bytes()[at] & 0xc0) == 0x80;
    }
    return continued;
  }

  /**
   * Returns the offsets that may be probed: those near either end of the key, and the first
   * occurrence of each byte value. Their number is bounded however long the key is.
   */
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
