package dev.kmpscan.pattern;

import dev.kmpscan.bytes.ByteStrings;
import dev.kmpscan.bytes.Swar;
import dev.kmpscan.text.Phrases;
import java.io.Serializable;
import java.util.BitSet;
import java.util.stream.LongStream;

/**
 * Finds the patterns that have exactly {@code words} words, by a rolling hash over the words.
 * Overlapping n-grams share their bytes here, whereas an automaton would need a state for each byte
 * of each n-gram. Each word of a text is hashed once, and is compared as part of at most {@code
 * words} n-grams.
 */
public final class NgramIndex implements Serializable {
  private static final long serialVersionUID = 1;

  private static final long BASE = 0xd6e8feb86659fd93L;

  /** Enough bits for the largest pattern id. The other bits of a slot come from the hash. */
  private static final int PATTERN_BITS = 23;

  private static final int PATTERN_MASK = (1 << PATTERN_BITS) - 1;

  private final ByteStrings patterns;
  private final int words;
  private final long baseToWords;

  /**
   * A Bloom filter that sets two bits of one long for each n-gram. It rejects most n-grams of a
   * text.
   */
  private final long[] bloom;

  /**
   * A hash table with open addressing. A slot is {@code hash << PATTERN_BITS | (patternId + 1)}, or
   * 0 if it is empty.
   */
  private final int[] slots;

  private final BitSet members = new BitSet();

  public NgramIndex(Patterns all, int words) {
    this.patterns = all.values();
    this.words = words;
    this.baseToWords = LongStream.range(0, words).reduce(1, (power, unused) -> power * BASE);
    this.bloom = new long[Integer.highestOneBit(Math.max(512, all.size() / 2))];
    this.slots = new int[Integer.highestOneBit(3 * all.size() + 1)];
    for (int pattern = 0; pattern < all.size(); pattern++) {
      if (!all.isRaw(pattern)) {
        add(pattern, patterns.get(pattern));
      }
    }
  }

  /**
   * Extends {@code prefix}, the hash of the preceding words, by the word {@code bytes[from, to)}.
   */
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
    if ((bloom[bloomIndex(hash)] & bloomBits(hash)) != bloomBits(hash)) {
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
      bloom[bloomIndex(hash)] |= bloomBits(hash);
      int slot = slotOf(hash);
      while (slots[slot] != 0) {
        slot = (slot + 1) & (slots.length - 1);
      }
      slots[slot] = tagOf(hash) | (pattern + 1);
    }
  }

  private int bloomIndex(long hash) {
    return (int) (hash >>> 12) & (bloom.length - 1);
  }

  private int slotOf(long hash) {
    return (int) (hash >>> 40) & (slots.length - 1);
  }

  private static long bloomBits(long hash) {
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
