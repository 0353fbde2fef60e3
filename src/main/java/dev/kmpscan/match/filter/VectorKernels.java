package dev.kmpscan.match.filter;

import dev.kmpscan.bytes.Swar;
import java.util.List;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Kernels on the Vector API. This class is loaded by reflection, and only if the module is present.
 * The vector classes use only methods that exist in JDK 17 to 25 and that JDK 17 compiles to vector
 * instructions. Each loop returns at once if it has no text, because {@link WarmUp} makes many
 * empty calls.
 */
final class VectorKernels extends Kernels {
  static final VectorSpecies<Byte> SPECIES = ByteVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

  VectorKernels() {
    if (LANES < 16 || LANES > Long.SIZE) {
      throw new UnsupportedOperationException("this CPU's vectors are not 128 to 512 bits wide");
    }
  }

  @Override
  public String description() {
    return SPECIES.vectorBitSize() + "-bit Vector API, because jdk.incubator.vector is loaded";
  }

  @Override
  int lanes() {
    return LANES;
  }

  @Override
  public int count(byte[] text, int from, int to, byte value) {
    if (from == to) {
      return 0;
    }
    int count = 0;
    int at = from;
    for (; at <= to - LANES; at += LANES) {
      count += ByteVector.fromArray(SPECIES, text, at).eq(value).trueCount();
    }
    return count + countEach(text, at, to, value);
  }

  /**
   * Rounds {@code wanted} starts up to whole vectors, or down if that would exceed {@code room}.
   */
  static int span(int wanted, int room) {
    return Math.max(0, Math.min(wanted + LANES - 1, room)) & -LANES;
  }

  /** A bit for each zero in the vector that was stored at {@code group}. */
  static long zeroLanes(byte[] stored, int group) {
    long lanes = 0;
    for (int i = 0; i < LANES; i += Long.BYTES) {
      lanes |= Swar.gather(Swar.zeros(Swar.at(stored, group + i))) << i;
    }
    return lanes;
  }

  /**
   * Appends the starts before {@code to} that have a bit in {@code lanes}, and returns the new
   * count.
   */
  static int appendLanes(long lanes, int group, int to, int[] out, int count) {
    int size = count;
    for (long left = lanes; left != 0; left &= left - 1) {
      int start = group + Long.numberOfTrailingZeros(left);
      if (start < to) {
        out[size++] = start;
      }
    }
    return size;
  }

  @Override
  public Filter shortListFilter(List<MaskedKey> keys) {
    return keys.size() > MOST_PROBED ? new VectorMaskFilter(keys) : super.shortListFilter(keys);
  }

  @Override
  Filter probeFilter(MaskedKey key, int probes) {
    return new VectorProbeFilter(key, probes);
  }
}
