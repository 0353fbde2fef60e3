package dev.kmpscan.pattern;

import dev.kmpscan.bytes.ByteStrings;
import java.util.BitSet;
import java.util.zip.CRC32C;

/**
 * A set of byte strings that allocates no object for each. A string has a flag, and equal bytes
 * with different flags are different strings.
 */
final class DistinctStrings {
  private final ByteStrings.Builder values = new ByteStrings.Builder();
  private final BitSet flags = new BitSet();
  private final CRC32C crc = new CRC32C();

  /**
   * A hash table with open addressing, at most three quarters full. A slot is {@code hash << 32 |
   * (index + 1)}, or 0 if it is empty.
   */
  private long[] slots = new long[16];

  /** The array that the last string came from, and the offset of its copy in {@code values}. */
  private byte[] source = {};

  private int sourceAt;

  int add(byte[] string, boolean flag) {
    return add(string, 0, string.length, flag);
  }

  /**
   * Adds {@code bytes[from, to)} if it is new, and returns its index. Parts of one array that are
   * added in a row share one copy of it.
   */
  int add(byte[] bytes, int from, int to, boolean flag) {
    crc.reset();
    crc.update(bytes, from, to - from);
    int hash = (int) crc.getValue();
    int slot = hash & (slots.length - 1);
    for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
      int index = (int) slots[slot] - 1;
      if (hashIn(slots[slot]) == hash
          && flags.get(index) == flag
          && values.holdsAt(index, bytes, from, to)) {
        return index;
      }
    }
    if (bytes != source || to - from == bytes.length) {
      source = bytes;
      sourceAt = values.store(bytes);
    }
    flags.set(values.size(), flag);
    values.addStored(sourceAt + from, sourceAt + to);
    slots[slot] = (long) hash << Integer.SIZE | values.size();
    if (values.size() > slots.length / 4 * 3) {
      grow();
    }
    return values.size() - 1;
  }

  int size() {
    return values.size();
  }

  int totalBytes() {
    return values.totalBytes();
  }

  /** A lower bound on the bytes that a matcher's tables for these strings will take. */
  long footprint() {
    return 2L * totalBytes() + 40L * size();
  }

  BitSet flags() {
    return (BitSet) flags.clone();
  }

  ByteStrings build() {
    return values.build();
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    for (long entry : old) {
      if (entry != 0) {
        int slot = hashIn(entry) & (slots.length - 1);
        while (slots[slot] != 0) {
          slot = (slot + 1) & (slots.length - 1);
        }
        slots[slot] = entry;
      }
    }
  }

  private static int hashIn(long slot) {
    return (int) (slot >>> Integer.SIZE);
  }
}
