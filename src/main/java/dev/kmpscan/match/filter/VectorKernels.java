package dev.kmpscan.match.filter;

import java.util.List;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Kernels on the Vector API. Loaded by name, and only where the module is present. The vector
 * classes use just those methods that JDK 17 to 25 share and that JDK 17 compiles to instructions.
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
  public int count(byte[] text, int from, int to, byte value) {
    int count = 0;
    int at = from;
    for (; at <= to - LANES; at += LANES) {
      count += ByteVector.fromArray(SPECIES, text, at).eq(value).trueCount();
    }
    return count + countEach(text, at, to, value);
  }

  /** Appends the starts before {@code to} that have a bit in {@code lanes}, and counts all. */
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
  Filter shortListFilter(List<byte[]> keys) {
    return keys.size() > 2 ? new VectorMaskFilter(keys) : super.shortListFilter(keys);
  }

  @Override
  ProbeFilter probeFilter(byte[] key, int probes, boolean caseless) {
    return new VectorProbeFilter(key, probes, caseless);
  }
}
