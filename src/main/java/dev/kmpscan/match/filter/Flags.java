package dev.kmpscan.match.filter;

import dev.kmpscan.bytes.Words;

/**
 * The outcomes of a loop of tests, a byte of 0 or 1 each. Such a loop needs no branch, where one
 * misprediction costs as much as a dozen tests. Nor does it store to an address that depends on a
 * test, which stalls all later loads on a CPU that is told not to speculate past stores.
 */
public final class Flags {
  private final byte[] bytes;

  public Flags(int most) {
    bytes = new byte[most + Long.SIZE];
  }

  public byte[] bytes() {
    return bytes;
  }

  /** Writes the indices of those of the first {@code size} flags that are set, and counts them. */
  public int collect(int size, int[] indices) {
    int count = 0;
    for (int base = 0; base < size; base += Long.SIZE) {
      long bits = gather(base) & (-1L >>> Math.max(0, base + Long.SIZE - size));
      for (; bits != 0; bits &= bits - 1) {
        indices[count++] = base + Long.numberOfTrailingZeros(bits);
      }
    }
    return count;
  }

  private long gather(int base) {
    long bits = 0;
    for (int i = 0; i < Long.SIZE; i += Long.BYTES) {
      bits |= Words.gatherLow(Words.at(bytes, base + i)) << i;
    }
    return bits;
  }
}
