package dev.kmpscan.match.filter;

import static dev.kmpscan.match.filter.VectorKernels.LANES;
import static dev.kmpscan.match.filter.VectorKernels.SPECIES;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.ByteVector;

/**
 * Probes a whole vector of starts at once. The XORs of the probes with the text are ORed together,
 * which leaves a zero in the lane of each candidate, so one comparison serves all probes.
 *
 * <p>The hot loop only stores the vectors that have such a lane. It has no early exit, so the JIT
 * unrolls it and removes its range checks. The lanes are found afterwards with SWAR, because JDK 17
 * has no fast way to turn a mask into bits. No vector is passed between methods, because each
 * vector would be allocated on the heap if the JIT did not inline the method.
 */
final class VectorProbeFilter extends ProbeFilter {
  /** Where in the span each kept vector starts. */
  private final int[] groups = new int[STRIPE / LANES];

  /** The kept vectors, each at its place in the span. */
  private final byte[] differences = new byte[STRIPE];

  VectorProbeFilter(MaskedKey key, int probes) {
    super(key, probes);
  }

  @Override
  public String name() {
    return probes + "-byte probe, Vector API";
  }

  @Override
  public double cost() {
    return (0.025 + 1.0 / LANES) * probes;
  }

  @Override
  public int candidates(byte[] text, int from, int to, int[] out) {
    int span = VectorKernels.span(to - from, room(text, from));
    int found =
        switch (probes) {
          case PAIR -> groupsOfPair(text, from, span);
          case FEW -> groupsOfFew(text, from, span);
          default -> groupsOfMany(text, from, span);
        };
    int count = 0;
    for (int i = 0; i < found; i++) {
      long lanes = VectorKernels.zeroLanes(differences, groups[i]);
      count = VectorKernels.appendLanes(lanes, from + groups[i], to, out, count);
    }
    return probeWords(text, from + span, to, out, count);
  }

  private int groupsOfPair(byte[] text, int base, int span) {
    if (span == 0) {
      return 0;
    }
    int first = base + offsets[0];
    int second = base + offsets[1];
    ByteVector a = ByteVector.broadcast(SPECIES, values[0]);
    ByteVector b = ByteVector.broadcast(SPECIES, values[1]);
    ByteVector comparedBits = ByteVector.broadcast(SPECIES, this.comparedBits);
    ByteVector zero = ByteVector.zero(SPECIES);
    int[] groups = this.groups;
    byte[] differences = this.differences;
    int found = 0;
    for (int i = 0; i < span; i += LANES) {
      ByteVector difference =
          ByteVector.fromArray(SPECIES, text, first + i)
              .lanewise(XOR, a)
              .or(ByteVector.fromArray(SPECIES, text, second + i).lanewise(XOR, b))
              .and(comparedBits);
      if (difference.eq(zero).anyTrue()) {
        difference.intoArray(differences, i);
        groups[found++] = i;
      }
    }
    return found;
  }

  private int groupsOfFew(byte[] text, int base, int span) {
    if (span == 0) {
      return 0;
    }
    int first = base + offsets[0];
    int second = base + offsets[1];
    int third = base + offsets[2];
    ByteVector a = ByteVector.broadcast(SPECIES, values[0]);
    ByteVector b = ByteVector.broadcast(SPECIES, values[1]);
    ByteVector c = ByteVector.broadcast(SPECIES, values[2]);
    ByteVector comparedBits = ByteVector.broadcast(SPECIES, this.comparedBits);
    ByteVector zero = ByteVector.zero(SPECIES);
    int[] groups = this.groups;
    byte[] differences = this.differences;
    int found = 0;
    for (int i = 0; i < span; i += LANES) {
      ByteVector difference =
          ByteVector.fromArray(SPECIES, text, first + i)
              .lanewise(XOR, a)
              .or(ByteVector.fromArray(SPECIES, text, second + i).lanewise(XOR, b))
              .or(ByteVector.fromArray(SPECIES, text, third + i).lanewise(XOR, c))
              .and(comparedBits);
      if (difference.eq(zero).anyTrue()) {
        difference.intoArray(differences, i);
        groups[found++] = i;
      }
    }
    return found;
  }

  private int groupsOfMany(byte[] text, int base, int span) {
    if (span == 0) {
      return 0;
    }
    int first = base + offsets[0];
    int second = base + offsets[1];
    int third = base + offsets[2];
    int fourth = base + offsets[3];
    int fifth = base + offsets[4];
    int sixth = base + offsets[5];
    ByteVector a = ByteVector.broadcast(SPECIES, values[0]);
    ByteVector b = ByteVector.broadcast(SPECIES, values[1]);
    ByteVector c = ByteVector.broadcast(SPECIES, values[2]);
    ByteVector d = ByteVector.broadcast(SPECIES, values[3]);
    ByteVector e = ByteVector.broadcast(SPECIES, values[4]);
    ByteVector f = ByteVector.broadcast(SPECIES, values[5]);
    ByteVector comparedBits = ByteVector.broadcast(SPECIES, this.comparedBits);
    ByteVector zero = ByteVector.zero(SPECIES);
    int[] groups = this.groups;
    byte[] differences = this.differences;
    int found = 0;
    for (int i = 0; i < span; i += LANES) {
      ByteVector difference =
          ByteVector.fromArray(SPECIES, text, first + i)
              .lanewise(XOR, a)
              .or(ByteVector.fromArray(SPECIES, text, second + i).lanewise(XOR, b))
              .or(ByteVector.fromArray(SPECIES, text, third + i).lanewise(XOR, c))
              .or(ByteVector.fromArray(SPECIES, text, fourth + i).lanewise(XOR, d))
              .or(ByteVector.fromArray(SPECIES, text, fifth + i).lanewise(XOR, e))
              .or(ByteVector.fromArray(SPECIES, text, sixth + i).lanewise(XOR, f))
              .and(comparedBits);
      if (difference.eq(zero).anyTrue()) {
        difference.intoArray(differences, i);
        groups[found++] = i;
      }
    }
    return found;
  }
}
