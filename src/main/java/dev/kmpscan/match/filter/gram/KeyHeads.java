package dev.kmpscan.match.filter.gram;

import dev.kmpscan.bytes.ByteStrings;
import dev.kmpscan.bytes.Swar;
import java.io.Serializable;
import java.util.Arrays;

/**
 * Tests a candidate against keys of mixed lengths, without a branch. A key's head is its prefix,
 * cut to the length of the shortest key that begins alike. The test looks up that length by the
 * first few bytes, and then looks up both ends of the head in a Bloom filter. A short key therefore
 * weakens the test only for the keys that begin like it.
 */
final class KeyHeads implements Serializable {
  private static final long serialVersionUID = 1;

  /** A test reads no further than this from the start. */
  static final int LONGEST = 32;

  private static final int MOST_SLOTS = 1 << 18;

  /** For each length of a head, the hash multiplier that ignores the bytes after the head. */
  private static final long[] MULTIPLIERS = new long[2 * LONGEST];

  static {
    Arrays.setAll(MULTIPLIERS, length -> GramTable.multiplierFor(Math.min(Long.BYTES, length)));
  }

  private final long slotMultiplier;

  /**
   * The heads' lengths, indexed by a hash of as many first bytes as the shortest key has, up to
   * eight.
   */
  private final byte[] lengths;

  private final GramSet heads;

  KeyHeads(ByteStrings keys, int[] members) {
    int shortest = Arrays.stream(members).map(keys::length).reduce(Long.BYTES, Math::min);
    slotMultiplier = MULTIPLIERS[shortest];
    lengths = new byte[Math.min(MOST_SLOTS, 8 * Integer.highestOneBit(members.length))];
    Arrays.fill(lengths, (byte) LONGEST);
    for (int key : members) {
      int slot = slotOf(keys.word(key, 0, shortest));
      lengths[slot] = (byte) Math.min(lengths[slot], keys.length(key));
    }
    heads = new GramSet(members.length);
    for (int key : members) {
      int length = lengths[slotOf(keys.word(key, 0, shortest))];
      int word = Math.min(Long.BYTES, length);
      heads.add(hash(keys.word(key, 0, word), keys.word(key, length - word, word), length));
    }
  }

  /** 1 if some key may start here, and otherwise 0. */
  int mayStartAt(byte[] text, int start) {
    long first = Swar.at(text, start);
    int length = lengths[slotOf(first)];
    int past = length - Long.BYTES;
    return heads.mayHold(hash(first, Swar.at(text, start + (past & ~(past >> 31))), length));
  }

  private int slotOf(long word) {
    return Screen.slotOf(word * slotMultiplier, lengths);
  }

  private static int hash(long first, long last, int length) {
    long multiplier = MULTIPLIERS[length & (2 * LONGEST - 1)];
    long both = Long.rotateLeft(first * multiplier, 29) + last * multiplier;
    return (int) ((both * Swar.MIX) >>> Integer.SIZE);
  }
}
