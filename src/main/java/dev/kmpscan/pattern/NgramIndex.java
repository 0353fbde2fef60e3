package dev.kmpscan.pattern;

import dev.kmpscan.bytes.ByteStrings;
import dev.kmpscan.bytes.Swar;
import dev.kmpscan.text.Phrases;
import java.io.Serializable;
import java.util.BitSet;
import java.util.stream.LongStream;

/**
 * The patterns of exactly {@code words} words, by a rolling hash of those. N-grams overlap, so they
 * share their bytes, where an automaton would need a state for each byte of each. A text's words
 * are hashed once, and each is compared in at most {@code words} n-grams.
 */
public final class NgramIndex implements Serializable {
  private static final long serialVersionUID = 1;

  private static final long BASE = 0xd6e8feb86659fd93L;

  /** Enough for the most patterns. The other bits of a slot are of the hash. */
  private static final int PATTERN_BITS = 23;

  private static final int PATTERN_MASK = (1 << PATTERN_BITS) - 1;

  private final ByteStrings patterns;
  private final int words;
  private final long baseToWords;

  /** A Bloom filter with two bits in one word: most n-grams of a text need no more than this. */
  private final long[] screen;

  /** Open addressing. A slot is some bits of the hash above a pattern plus one, or zero. */
  private final int[] slots;

  private final BitSet members = new BitSet();

  public NgramIndex(Patterns all, int words) {
    this.patterns = all.values();
    this.words = words;
    this.baseToWords = LongStream.range(0, words).reduce(1, (power, unused) -> power * BASE);
    this.screen = new long[Integer.highestOneBit(Math.max(512, all.size() / 2))];
    this.slots = new int[Integer.highestOneBit(3 * all.size() + 1)];
    for (int pattern = 0; pattern < all.size(); pattern++) {
      if (!all.isRaw(pattern)) {
        add(pattern, patterns.get(pattern));
      }
    }
  }

  /** The hash of the words so far, from that of those before the word {@code bytes[from, to)}. */
  public static long extend(long prefix, byte[] bytes, int from, int to) {
    long hash = 0;
    int at = from;
    for (; to - at > Long.BYTES; at += Long.BYTES) {
      hash = mix(hash ^ Swar.at(bytes, at));
    }
    return prefix * BASE + mix(hash ^ Swar.first(bytes, at, to - at));
  }

  public int words() {
    return words;
  }

  public boolean holds(int pattern) {
    return members.get(pattern);
  }

  /**
   * The pattern that is {@code text[from, to)}, or -1.
   *
   * @param before the hash of the text's words up to {@code from}
   * @param through that of its words up to {@code to}
   */
  public int find(long before, long through, byte[] text, int from, int to) {
    long hash = mix(through - before * baseToWords);
    if ((screen[screenIndex(hash)] & screenBits(hash)) != screenBits(hash)) {
      return -1;
    }
    for (int slot = slotOf(hash); slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
      int pattern = (slots[slot] & PATTERN_MASK) - 1;
      if ((slots[slot] & ~PATTERN_MASK) == tagOf(hash)
          && patterns.holdsAt(pattern, text, from, to)) {
        return pattern;
      }
    }
    return -1;
  }

  private void add(int pattern, byte[] bytes) {
    long prefix = 0;
    int count = 0;
    for (int from = 0, to = 1; to <= bytes.length; to++) {
      if (to == bytes.length || bytes[to] == Phrases.GAP) {
        prefix = extend(prefix, bytes, from, to);
        from = to + 1;
        count++;
      }
    }
    if (count == words) {
      long hash = mix(prefix);
      members.set(pattern);
      screen[screenIndex(hash)] |= screenBits(hash);
      int slot = slotOf(hash);
      while (slots[slot] != 0) {
        slot = (slot + 1) & (slots.length - 1);
      }
      slots[slot] = tagOf(hash) | (pattern + 1);
    }
  }

  private int screenIndex(long hash) {
    return (int) (hash >>> 12) & (screen.length - 1);
  }

  private int slotOf(long hash) {
    return (int) (hash >>> 40) & (slots.length - 1);
  }

  private static long screenBits(long hash) {
    return 1L << hash | 1L << (hash >>> 6);
  }

  private static int tagOf(long hash) {
    return (int) hash << PATTERN_BITS;
  }

  private static long mix(long value) {
    long product = value * Swar.MIX;
    return product ^ product >>> 32;
  }
}
