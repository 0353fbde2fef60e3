package dev.kmpscan.bytes;

/** Bulk work on the ASCII in UTF-8, in plain Java. */
public final class Ascii {
  private static final int BLOCK = 4096;

  private Ascii() {}

  /** Lowers the ASCII capitals of {@code length} bytes, and of up to seven after them. */
  public static void lower(byte[] bytes, int from, int length) {
    int at = from;
    for (; from + length - at >= BLOCK; at += BLOCK) {
      lowerBlock(bytes, at);
    }
    for (; at < from + length; at += Long.BYTES) {
      Swar.put(bytes, at, lower(Swar.at(bytes, at)));
    }
  }

  /**
   * Copies the ASCII that {@code text[from, to)} starts with, in lower case if asked, and says how
   * many bytes that was. Up to eight bytes after them may be overwritten.
   */
  public static int copy(byte[] text, int from, int to, byte[] into, int at, boolean lower) {
    int copied = 0;
    for (; copied <= to - from - Long.BYTES; copied += Long.BYTES) {
      long word = Swar.at(text, from + copied);
      Swar.put(into, at + copied, lower ? lower(word) : word);
      if ((word & Swar.TOP_BITS) != 0) {
        return copied + Long.numberOfTrailingZeros(word & Swar.TOP_BITS) / Byte.SIZE;
      }
    }
    for (; copied < to - from && text[from + copied] >= 0; copied++) {
      into[at + copied] = (byte) (lower ? lower(text[from + copied]) : text[from + copied]);
    }
    return copied;
  }

  /**
   * The JIT vectorises this loop because it works in place and always has the same, long trip
   * count.
   */
  private static void lowerBlock(byte[] bytes, int from) {
    for (int i = 0; i < BLOCK / Long.BYTES; i++) {
      Swar.put(bytes, from + Long.BYTES * i, lower(Swar.at(bytes, from + Long.BYTES * i)));
    }
  }

  /** An ASCII byte gets its top bit from exactly one of the two sums if it is a capital. */
  private static long lower(long word) {
    long low = word & ~Swar.TOP_BITS;
    long capitals = (low + (0x80 - 'A') * Swar.ONES) ^ (low + (0x7f - 'Z') * Swar.ONES);
    return word | (capitals & ~word & Swar.TOP_BITS) >>> 2;
  }
}
