package dev.kmpscan.match.filter;

import dev.kmpscan.bytes.Swar;
import java.util.Arrays;

/**
 * Holds the results of a loop of tests, as one byte of 0 or 1 each. Such a loop needs no branch,
 * which matters because one misprediction costs as much as a dozen tests. The address of each store
 * is also independent of the results. Otherwise all later loads would stall on a CPU that has
 * speculative store bypass disabled.
 */
public final class Flags {
  /**
   * This many indices are written for every 64 flags, even if fewer flags are set, because the exit
   * of a variable loop would be mispredicted.
   */
  private static final int UNROLLED = 4;

  private final byte[] bytes;
  private final int[] indices;

  public Flags(int most) {
    bytes = new byte[most + Long.SIZE];
    indices = new int[most + UNROLLED];
  }

  public byte[] bytes() {
    return bytes;
  }

  /** What the last {@link #collect} found. */
  public int[] indices() {
    return indices;
  }

  /**
   * Writes to {@link #indices} the positions of the set flags among the first {@code size}, and
   * returns their number.
   */
  public int collect(int size) {
    Arrays.fill(bytes, size, size + Long.SIZE, (byte) 0);
    int[] indices = this.indices;
    int count = 0;
    for (int base = 0; base < size; base += Long.SIZE) {
      long bits = gather(base);
      int next = count;
      count += Long.bitCount(bits);
      for (int i = 0; i < UNROLLED; i++, bits &= bits - 1) {
        indices[next++] = base + Long.numberOfTrailingZeros(bits);
      }
      for (; bits != 0; bits &= bits - 1) {
        indices[next++] = base + Long.numberOfTrailingZeros(bits);
      }
    }
    return count;
  }

  /** Moves those of the first {@code size} values whose flags are set to the front. */
  public int keep(int size, int[] values) {
    int count = collect(size);
    for (int i = 0; i < count; i++) {
      values[i] = values[indices[i]];
    }
    return count;
  }

  private long gather(int base) {
    long bits = 0;
    for (int i = 0; i < Long.SIZE; i += Long.BYTES) {
      bits |= Swar.gatherLow(Swar.at(bytes, base + i)) << i;
    }
    return bits;
  }
}
