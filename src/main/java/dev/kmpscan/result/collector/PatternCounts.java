package dev.kmpscan.result.collector;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.LongBinaryOperator;
import java.util.stream.IntStream;

/** How often patterns matched in some tasks. Only the patterns that did take room. */
public final class PatternCounts implements Serializable {
  private static final long serialVersionUID = 1;

  /** The patterns' indices, ascending. */
  private final int[] patterns;

  private final long[] counts;

  private PatternCounts(int[] patterns, long[] counts) {
    this.patterns = patterns;
    this.counts = counts;
  }

  static PatternCounts of(long[] countByPattern) {
    int[] seen =
        IntStream.range(0, countByPattern.length).filter(i -> countByPattern[i] > 0).toArray();
    return new PatternCounts(seen, Arrays.stream(seen).mapToLong(i -> countByPattern[i]).toArray());
  }

  PatternCounts plus(PatternCounts other) {
    return combine(other, Long::sum);
  }

  /** A pattern that one side lacks has a count of 0 there. */
  PatternCounts combine(PatternCounts other, LongBinaryOperator operator) {
    int[] merged = new int[patterns.length + other.patterns.length];
    long[] sums = new long[merged.length];
    int size = 0;
    for (int mine = 0, theirs = 0; mine + theirs < merged.length; size++) {
      merged[size] = Math.min(patternAt(mine), other.patternAt(theirs));
      sums[size] =
          operator.applyAsLong(
              patternAt(mine) == merged[size] ? counts[mine++] : 0,
              other.patternAt(theirs) == merged[size] ? other.counts[theirs++] : 0);
    }
    return new PatternCounts(Arrays.copyOf(merged, size), Arrays.copyOf(sums, size));
  }

  /** The counts of the first {@code size} patterns, zeros included. */
  long[] toArray(int size) {
    long[] all = new long[size];
    addTo(all);
    return all;
  }

  void addTo(long[] countByPattern) {
    for (int i = 0; i < patterns.length; i++) {
      countByPattern[patterns[i]] += counts[i];
    }
  }

  private int patternAt(int index) {
    return index < patterns.length ? patterns[index] : Integer.MAX_VALUE;
  }
}
