package dev.kmpscan.match.filter;

import dev.kmpscan.bytes.Swar;
import java.util.Arrays;

/**
 * A probe filter without the Vector API. A branch-free loop marks the candidates, and the intrinsic
 * {@link Arrays#mismatch} finds the marks. The JIT vectorises that loop only if its body is small,
 * its trip count is constant, and its output array has a different type from its input. Measure the
 * speed after any change to it.
 */
final class PlainProbeFilter extends ProbeFilter {
  private static final int WORDS = 512;
  private static final int SPAN = WORDS * Long.BYTES;

  /** With fewer starts than this, {@link #probeWords} is faster than marking a whole span. */
  private static final int SHORT = SPAN / 4;

  private static final long[] UNMARKED = new long[WORDS];

  private final WordLoop<long[]> firstProbes =
      WordLoop.outOfLine(
          probes == PAIR ? this::markPair : (text, base, into) -> markThree(text, base, 0, into));
  private final WordLoop<long[]> lastThree =
      WordLoop.outOfLine((text, base, into) -> markThree(text, base, FEW, into));
  private final long[] marks = new long[WORDS];
  private final long[] moreMarks = new long[WORDS];

  PlainProbeFilter(MaskedKey key, int probes) {
    super(key, probes);
  }

  @Override
  public String name() {
    return probes + "-byte probe, auto-vectorised";
  }

  @Override
  public double cost() {
    return 0.06 * probes;
  }

  @Override
  public int candidates(byte[] text, int from, int to, int[] out) {
    int count = 0;
    int base = from;
    for (; to - base >= SHORT && room(text, base) >= SPAN; base += SPAN) {
      firstProbes.run(text, base, marks);
      if (probes == MANY) {
        lastThree.run(text, base, moreMarks);
        intersect(marks, moreMarks);
      }
      count = collect(base, to, out, count);
    }
    return probeWords(text, base, to, out, count);
  }

  private void markPair(byte[] text, int base, long[] into) {
    int first = base + offsets[0];
    int second = base + offsets[1];
    long a = Swar.repeat(values[0]);
    long b = Swar.repeat(values[1]);
    long comparedBits = Swar.repeat(this.comparedBits);
    for (int i = 0; i < WORDS; i++) {
      into[i] =
          markZeros(
              ((Swar.at(text, first + Long.BYTES * i) ^ a)
                      | (Swar.at(text, second + Long.BYTES * i) ^ b))
                  & comparedBits);
    }
  }

  private void markThree(byte[] text, int base, int probe, long[] into) {
    int first = base + offsets[probe];
    int second = base + offsets[probe + 1];
    int third = base + offsets[probe + 2];
    long a = Swar.repeat(values[probe]);
    long b = Swar.repeat(values[probe + 1]);
    long c = Swar.repeat(values[probe + 2]);
    long comparedBits = Swar.repeat(this.comparedBits);
    for (int i = 0; i < WORDS; i++) {
      long difference =
          (Swar.at(text, first + Long.BYTES * i) ^ a)
              | (Swar.at(text, second + Long.BYTES * i) ^ b)
              | (Swar.at(text, third + Long.BYTES * i) ^ c);
      into[i] = markZeros(difference & comparedBits);
    }
  }

  /**
   * This is cheaper than {@link Swar#zeros}, but may add a false positive just after a real zero
   * byte.
   */
  private static long markZeros(long word) {
    return (word - Swar.ONES) & ~word & Swar.TOP_BITS;
  }

  private static void intersect(long[] into, long[] other) {
    for (int i = 0; i < WORDS; i++) {
      into[i] &= other[i];
    }
  }

  private int collect(int base, int to, int[] out, int count) {
    int size = count;
    for (int word = 0; word < WORDS; word++) {
      int gap = Arrays.mismatch(marks, word, WORDS, UNMARKED, 0, WORDS - word);
      if (gap < 0) {
        break;
      }
      word += gap;
      size = appendMarked(marks[word], base + word * Long.BYTES, to, out, size);
    }
    return size;
  }
}
