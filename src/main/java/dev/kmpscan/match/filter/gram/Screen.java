package dev.kmpscan.match.filter.gram;

import dev.kmpscan.bytes.Swar;
import java.io.Serializable;

/**
 * A hash table of grams with one byte, 0 or 1, in each slot. While it is sparse and cached, it is
 * twice as fast to test as a {@link GramSet}. The loop is repeated for each short stride, because
 * the JIT removes range checks, a third of the work, only if the stride is a constant power of two.
 */
final class Screen implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int SMALLEST = 1 << 14;
  private static final int LARGEST = 1 << 18;

  /** With more grams than this, there are too many false positives. */
  static final int MOST_GRAMS = LARGEST / 16;

  /** The longest stride that has a loop of its own. */
  static final int LONGEST_FIXED_STRIDE = 8;

  private final byte[] slots;
  private final long multiplier;

  Screen(int grams, int gramLength) {
    // One false positive costs about as much as ten tests that miss the L1 cache.
    int wanted = 64 * Integer.highestOneBit(Math.min(grams, MOST_GRAMS));
    slots = new byte[Math.min(LARGEST, Math.max(SMALLEST, wanted))];
    multiplier = GramTable.multiplierFor(gramLength);
  }

  /** A constant shift, and a mask that spares the range check: this is the hottest line. */
  static int slotOf(long product, byte[] slots) {
    return (int) (product >>> 46) & (slots.length - 1);
  }

  void add(long gram) {
    slots[slotOf(gram * multiplier, slots)] = 1;
  }

  /** Flags those of {@code count} grams, {@code stride} apart, that may have been added. */
  void test(byte[] text, int first, int stride, int count, byte[] passed) {
    switch (stride) {
      case 1 -> testEach(text, first, count, passed);
      case 2 -> testEverySecond(text, first, count, passed);
      case 4 -> testEveryFourth(text, first, count, passed);
      case 8 -> testEveryEighth(text, first, count, passed);
      default -> testEvery(stride, text, first, count, passed);
    }
  }

  private void testEach(byte[] text, int first, int count, byte[] passed) {
    for (int i = 0; i < count; i++) {
      passed[i] = testAt(text, first + i);
    }
  }

  private void testEverySecond(byte[] text, int first, int count, byte[] passed) {
    for (int i = 0; i < count; i++) {
      passed[i] = testAt(text, first + 2 * i);
    }
  }

  private void testEveryFourth(byte[] text, int first, int count, byte[] passed) {
    for (int i = 0; i < count; i++) {
      passed[i] = testAt(text, first + 4 * i);
    }
  }

  private void testEveryEighth(byte[] text, int first, int count, byte[] passed) {
    for (int i = 0; i < count; i++) {
      passed[i] = testAt(text, first + 8 * i);
    }
  }

  private void testEvery(int stride, byte[] text, int first, int count, byte[] passed) {
    for (int i = 0, at = first; i < count; i++, at += stride) {
      passed[i] = testAt(text, at);
    }
  }

  private byte testAt(byte[] text, int at) {
    return slots[slotOf(Swar.at(text, at) * multiplier, slots)];
  }
}
