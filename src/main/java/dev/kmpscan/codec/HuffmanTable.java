package dev.kmpscan.codec;

import java.io.IOException;
import java.util.Arrays;

/**
 * Builds the table that decodes one of deflate's prefix codes. It is indexed by the next few bits,
 * and an entry for a longer code points to a subtable. An entry is laid out so that a shift by it,
 * of which Java heeds six bits, needs no mask:
 *
 * <pre>
 * bits 0-5    the length of the code and its extra bits
 * bits 8-13   the length of the code alone
 * bits 16-31  a literal, or what the extra bits are added to: a length, a distance or a subtable
 * </pre>
 */
final class HuffmanTable {
  static final int LONGEST_CODE = 15;

  static final int LITERAL = 0x80;

  /**
   * Marks every entry that is not a literal, an ordinary length or a distance. With no other flag,
   * it marks an invalid code.
   */
  static final int SPECIAL = 0x40;

  static final int SUBTABLE = 0x4000;

  /** The end of a block, or if it has extra bits, the length of up to 64 KiB in deflate64. */
  static final int RARE = 0x8000;

  private final int[] entries;
  private final int start;
  private final int rootBits;

  /** For each symbol, its entry but for the length of its code. */
  private final int[] meanings;

  private final int[] counts = new int[LONGEST_CODE + 1];
  private final int[] places = new int[LONGEST_CODE + 2];
  private final int[] sorted;

  /** A table in {@link #size} of the {@code entries}, from {@code start}. */
  HuffmanTable(int[] entries, int start, int rootBits, int[] meanings) {
    this.entries = entries;
    this.start = start;
    this.rootBits = rootBits;
    this.meanings = meanings;
    this.sorted = new int[meanings.length];
  }

  /** In a complete code, at least two symbols share each subtable. */
  static int size(int rootBits, int symbols) {
    return (1 << rootBits) + ((symbols / 2) << (LONGEST_CODE - rootBits));
  }

  static int meaning(int base, int extraBits, int flags) {
    return base << 16 | flags | extraBits;
  }

  /** What an entry stands for, given the bits that start with its code. */
  static int value(int entry, long bits) {
    return (entry >>> 16) + (int) ((bits & ~(-1L << entry)) >>> (entry >>> 8));
  }

  static int bitsOf(int entry) {
    return entry & 63;
  }

  int entryFor(long bits) {
    int entry = entries[start + ((int) bits & ~(-1 << rootBits))];
    return (entry & SUBTABLE) == 0 ? entry : entries[value(entry, bits)];
  }

  /** Like zlib, it takes a code that is complete, or has one symbol of one bit, or none. */
  void build(byte[] lengths, int from, int symbols) throws IOException {
    int longest = sort(lengths, from, symbols);
    int unused = 1;
    for (int length = 1; length <= LONGEST_CODE; length++) {
      unused = 2 * unused - counts[length];
    }
    if (unused < 0 || (unused > 0 && longest > 1)) {
      throw new IOException("a block has impossible code lengths");
    }
    entries[start] = SPECIAL | 1;
    int code = 0;
    int next = counts[0];
    // The table doubles with each length, which repeats the shorter codes wherever they belong.
    for (int length = 1; length <= rootBits; length++, code <<= 1) {
      int half = 1 << (length - 1);
      System.arraycopy(entries, start, entries, start + half, half);
      for (int left = counts[length]; left > 0; left--) {
        entries[start + reverse(code++, length)] = entry(sorted[next++], length);
      }
    }
    int free = start + (1 << rootBits);
    int subtableSize = 1 << Math.max(0, longest - rootBits);
    for (int length = rootBits + 1, prefix = -1; length <= longest; length++, code <<= 1) {
      for (int left = counts[length]; left > 0; left--) {
        int bits = reverse(code++, length);
        if ((bits & ~(-1 << rootBits)) != prefix) {
          prefix = bits & ~(-1 << rootBits);
          entries[start + prefix] = meaning(free, longest, SPECIAL | SUBTABLE) | rootBits << 8;
          free += subtableSize;
        }
        int entry = entry(sorted[next++], length);
        for (int at = bits >>> rootBits; at < subtableSize; at += 1 << (length - rootBits)) {
          entries[free - subtableSize + at] = entry;
        }
      }
    }
  }

  /** Puts the symbols in the order of their codes, and gives the length of the longest. */
  private int sort(byte[] lengths, int from, int symbols) {
    Arrays.fill(counts, 0);
    for (int symbol = 0; symbol < symbols; symbol++) {
      counts[lengths[from + symbol]]++;
    }
    int longest = 0;
    places[0] = 0;
    for (int length = 0; length <= LONGEST_CODE; length++) {
      places[length + 1] = places[length] + counts[length];
      longest = counts[length] > 0 ? length : longest;
    }
    for (int symbol = 0; symbol < symbols; symbol++) {
      sorted[places[lengths[from + symbol]]++] = symbol;
    }
    return longest;
  }

  private int entry(int symbol, int length) {
    return meanings[symbol] + (length << 8 | length);
  }

  private static int reverse(int code, int length) {
    return Integer.reverse(code) >>> -length;
  }
}
