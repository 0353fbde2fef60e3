package dev.kmpscan.match.filter;

import static dev.kmpscan.match.filter.VectorKernels.LANES;
import static dev.kmpscan.match.filter.VectorKernels.SPECIES;

import java.util.List;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorOperators;

/**
 * Tests {@link BucketMasks} whose tables are each one vector long, so that one shuffle looks up a
 * whole vector of text. The loops follow the same rules as those of {@link VectorProbeFilter},
 * which gives the reasons.
 */
final class VectorMaskFilter implements Filter {
  private static final byte LOW_BITS = (byte) (LANES - 1);

  /**
   * The cycles for a vector that has a candidate: one or two mispredicted branches, and finding its
   * lanes.
   */
  private static final double GROUP_COST = 30;

  private final BucketMasks masks;
  private final WordLoop<long[]> loop;
  private final long[] groups = new long[STRIPE / LANES];
  private final byte[] buckets = new byte[STRIPE];

  /**
   * The number of starts that the loop is to test. It sets {@link #found} to the number of vectors
   * with candidates.
   */
  private int span;

  private int found;

  VectorMaskFilter(List<MaskedKey> keys) {
    masks = new BucketMasks(keys, LANES);
    loop = WordLoop.outOfLine(masks.paired ? this::groupsOfPairs : this::groupsOfBytes);
  }

  @Override
  public String name() {
    return (masks.paired ? "paired " : "") + "bucket masks, Vector API";
  }

  @Override
  public double cost() {
    return (masks.paired ? 0.2 : 0.15) + 6.0 / LANES;
  }

  @Override
  public double lastExtraCost() {
    return found * GROUP_COST;
  }

  @Override
  public void adapt(TextSample sample) {
    masks.adapt(sample);
  }

  @Override
  public int candidates(byte[] text, int from, int to, int[] out) {
    span = VectorKernels.span(to - from, text.length - from - BucketMasks.REACH);
    int count = 0;
    found = 0;
    loop.run(text, from, groups);
    for (int i = 0; i < found; i++) {
      int group = (int) groups[i];
      long lanes = ~VectorKernels.zeroLanes(buckets, group) & (-1L >>> (Long.SIZE - LANES));
      count = VectorKernels.appendLanes(lanes, from + group, to, out, count);
    }
    for (int start = from + span; start < to; start++) {
      out[count++] = start;
    }
    return count;
  }

  private void groupsOfBytes(byte[] text, int base, long[] groups) {
    int span = this.span;
    if (span == 0) {
      return;
    }
    int first = base + masks.offsets[0];
    int second = base + masks.offsets[1];
    int third = base + masks.offsets[2];
    int fourth = base + masks.offsets[3];
    ByteVector a = ByteVector.fromArray(SPECIES, masks.tables, 0);
    ByteVector b = ByteVector.fromArray(SPECIES, masks.tables, LANES);
    ByteVector c = ByteVector.fromArray(SPECIES, masks.tables, 2 * LANES);
    ByteVector d = ByteVector.fromArray(SPECIES, masks.tables, 3 * LANES);
    ByteVector low = ByteVector.broadcast(SPECIES, LOW_BITS);
    ByteVector zero = ByteVector.zero(SPECIES);
    byte[] buckets = this.buckets;
    int kept = 0;
    for (int i = 0; i < span; i += LANES) {
      ByteVector allowed =
          ByteVector.fromArray(SPECIES, text, first + i)
              .and(low)
              .selectFrom(a)
              .and(ByteVector.fromArray(SPECIES, text, second + i).and(low).selectFrom(b))
              .and(ByteVector.fromArray(SPECIES, text, third + i).and(low).selectFrom(c))
              .and(ByteVector.fromArray(SPECIES, text, fourth + i).and(low).selectFrom(d));
      if (allowed.compare(VectorOperators.NE, zero).anyTrue()) {
        allowed.intoArray(buckets, i);
        groups[kept++] = i;
      }
    }
    found = kept;
  }

  private void groupsOfPairs(byte[] text, int base, long[] groups) {
    int span = this.span;
    if (span == 0) {
      return;
    }
    int first = base + masks.offsets[0];
    int second = base + masks.offsets[1];
    int third = base + masks.offsets[2];
    int fourth = base + masks.offsets[3];
    ByteVector a = ByteVector.fromArray(SPECIES, masks.tables, 0);
    ByteVector b = ByteVector.fromArray(SPECIES, masks.tables, LANES);
    ByteVector c = ByteVector.fromArray(SPECIES, masks.tables, 2 * LANES);
    ByteVector d = ByteVector.fromArray(SPECIES, masks.tables, 3 * LANES);
    ByteVector low = ByteVector.broadcast(SPECIES, LOW_BITS);
    ByteVector zero = ByteVector.zero(SPECIES);
    byte[] buckets = this.buckets;
    int kept = 0;
    for (int i = 0; i < span; i += LANES) {
      ByteVector w = ByteVector.fromArray(SPECIES, text, first + i);
      ByteVector x = ByteVector.fromArray(SPECIES, text, second + i);
      ByteVector y = ByteVector.fromArray(SPECIES, text, third + i);
      ByteVector z = ByteVector.fromArray(SPECIES, text, fourth + i);
      ByteVector doubled = x.add(x);
      ByteVector allowed =
          w.add(doubled)
              .and(low)
              .selectFrom(a)
              .and(x.add(y).add(y).and(low).selectFrom(b))
              .and(y.add(w).add(w).and(low).selectFrom(c))
              .and(z.add(doubled).and(low).selectFrom(d));
      if (allowed.compare(VectorOperators.NE, zero).anyTrue()) {
        allowed.intoArray(buckets, i);
        groups[kept++] = i;
      }
    }
    found = kept;
  }
}
