package dev.kmpscan.match.filter;

import static dev.kmpscan.match.filter.VectorKernels.LANES;
import static dev.kmpscan.match.filter.VectorKernels.SPECIES;

import dev.kmpscan.bytes.Words;
import java.util.Arrays;
import java.util.List;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorOperators;

/**
 * A filter for a short list. The keys share eight buckets, a bit each. For each of a key's first
 * four bytes, a table as long as a vector maps the byte's low bits to the buckets that allow them,
 * and one shuffle looks up a whole vector of text. A start passes if a bucket allows all four.
 */
final class VectorMaskFilter implements Filter {
  private static final int TABLES = 4;
  private static final int SPAN = 2048;
  private static final byte LOW_BITS = (byte) (LANES - 1);

  private final byte[] tables = new byte[TABLES * LANES];
  private final int[] groups = new int[SPAN / LANES];
  private final byte[] buckets = new byte[SPAN];

  VectorMaskFilter(List<byte[]> keys) {
    // Keys that begin alike share a bucket, so that it allows fewer strangers.
    List<byte[]> sorted = keys.stream().sorted(Arrays::compareUnsigned).toList();
    for (int i = 0; i < sorted.size(); i++) {
      byte[] key = sorted.get(i);
      int bucket = 1 << (i * Byte.SIZE / sorted.size());
      for (int entry = 0; entry < tables.length; entry++) {
        int offset = entry / LANES;
        if (offset >= key.length || (key[offset] & LOW_BITS) == entry % LANES) {
          tables[entry] |= (byte) bucket;
        }
      }
    }
  }

  @Override
  public String name() {
    return "bucket masks, Vector API";
  }

  @Override
  public double cost() {
    return 0.4;
  }

  @Override
  public int candidates(byte[] text, int from, int to, int[] out) {
    int count = 0;
    int base = from;
    for (; base < to && text.length - base >= SPAN + TABLES; base += SPAN) {
      for (int i = 0, found = groupsWithHits(text, base); i < found; i++) {
        long empty = 0;
        for (int lane = 0; lane < LANES; lane += Long.BYTES) {
          empty |= Words.gather(Words.zeros(Words.at(buckets, groups[i] + lane))) << lane;
        }
        long lanes = ~empty & (-1L >>> (Long.SIZE - LANES));
        count = VectorKernels.appendLanes(lanes, base + groups[i], to, out, count);
      }
    }
    for (; base < to; base++) {
      out[count++] = base;
    }
    return count;
  }

  private int groupsWithHits(byte[] text, int base) {
    ByteVector first = ByteVector.fromArray(SPECIES, tables, 0);
    ByteVector second = ByteVector.fromArray(SPECIES, tables, LANES);
    ByteVector third = ByteVector.fromArray(SPECIES, tables, 2 * LANES);
    ByteVector fourth = ByteVector.fromArray(SPECIES, tables, 3 * LANES);
    int found = 0;
    for (int i = 0; i < SPAN; i += LANES) {
      ByteVector allowed =
          ByteVector.fromArray(SPECIES, text, base + i)
              .and(LOW_BITS)
              .selectFrom(first)
              .and(
                  ByteVector.fromArray(SPECIES, text, base + i + 1)
                      .and(LOW_BITS)
                      .selectFrom(second))
              .and(
                  ByteVector.fromArray(SPECIES, text, base + i + 2).and(LOW_BITS).selectFrom(third))
              .and(
                  ByteVector.fromArray(SPECIES, text, base + i + 3)
                      .and(LOW_BITS)
                      .selectFrom(fourth));
      allowed.intoArray(buckets, i);
      if (allowed.compare(VectorOperators.NE, 0).anyTrue()) {
        groups[found++] = i;
      }
    }
    return found;
  }
}
