package dev.kmpscan.bytes;

/** Bulk work on the ASCII in UTF-8, in plain Java. */
public final class Ascii {
  private Ascii() {}

  /**
   * Lowers the ASCII capitals of {@code length} bytes, and of up to seven after them. The JIT
   * vectorises this loop because it works in place, and would not one that also copied.
   */
  public static void lower(byte[] bytes, int from, int length) {
    int words = (length + Long.BYTES - 1) / Long.BYTES;
    for (int i = 0; i < words; i++) {
      Words.put(bytes, from + Long.BYTES * i, lower(Words.at(bytes, from + Long.BYTES * i)));
    }
  }

  /**
   * Copies the ASCII that {@code text[from, to)} starts with, in lower case if asked, and says how
   * many bytes that was. Up to eight bytes after them may be overwritten.
   */
  public static int copy(byte[] text, int from, int to, byte[] into, int at, boolean lower) {
    int copied = 0;
    for (; copied <= to - from - Long.BYTES; copied += Long.BYTES) {
      long word = Words.at(text, from + copied);
      Words.put(into, at + copied, lower ? lower(word) : word);
      if ((word & Words.TOP_BITS) != 0) {
        return copied + Long.numberOfTrailingZeros(word & Words.TOP_BITS) / Byte.SIZE;
      }
    }
    for (; copied < to - from && text[from + copied] >= 0; copied++) {
      into[at + copied] = (byte) (lower ? lower(text[from + copied]) : text[from + copied]);
    }
    return copied;
  }

  /** An ASCII byte gets its top bit from exactly one of the two sums if it is a capital. */
  private static long lower(long word) {
    long low = word & ~Words.TOP_BITS;
    long capitals = (low + (0x80 - 'A') * Words.ONES) ^ (low + (0x7f - 'Z') * Words.ONES);
    return word | (capitals & ~word & Words.TOP_BITS) >>> 2;
  }
}
