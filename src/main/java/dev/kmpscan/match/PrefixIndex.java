package dev.kmpscan.match;

import dev.kmpscan.bytes.ByteStrings;
import dev.kmpscan.bytes.Swar;
import java.io.Serializable;

/**
 * A hash table from the first few bytes of each key to the trie state that they lead to. In a large
 * trie every step is a cache miss, and one lookup here replaces up to eight steps.
 */
final class PrefixIndex implements Serializable {
  private static final long serialVersionUID = 1;

  /** The length of the prefixes. No key is shorter, so the skipped steps cannot hide a match. */
  final int depth;

  /**
   * The table uses open addressing. Each slot is two entries: a prefix, and its state or 0 if the
   * slot is free.
   */
  private final long[] slots;

  PrefixIndex(ByteStrings keys, Trie trie, int shortest) {
    depth = Math.min(Long.BYTES, shortest);
    int prefixes = trie.levels[depth + 1] - trie.levels[depth];
    slots = new long[4 * Integer.highestOneBit(prefixes + prefixes / 2)];
    for (int key = 0; key < keys.size(); key++) {
      long prefix = keys.word(key, 0, depth);
      int slot = slotOf(prefix);
      slots[slot] = prefix;
      if (slots[slot + 1] == 0) {
        for (int i = 0; i < depth; i++) {
          slots[slot + 1] = trie.child((int) slots[slot + 1], (byte) keys.byteAt(key, i));
        }
      }
    }
  }

  /** The state after {@link #depth} bytes from {@code start}, or 0 if no key starts so. */
  int stateAfter(byte[] text, int start) {
    return (int) slots[slotOf(Swar.first(text, start, depth)) + 1];
  }

  private int slotOf(long prefix) {
    int mask = slots.length - 2;
    int slot = (int) ((prefix * Swar.MIX) >>> Long.numberOfLeadingZeros(mask)) & mask;
    while (slots[slot + 1] != 0 && slots[slot] != prefix) {
      slot = (slot + 2) & mask;
    }
    return slot;
  }
}
