package dev.kmpscan.job;

import java.util.Arrays;
import java.util.stream.IntStream;

/** How often patterns matched. Only those that did take room. */
final class PatternCounts implements TaskOutput {
  private static final long serialVersionUID = 1;

  /** Whether these are the counts of a split that continues a file, which a fault may void. */
  final boolean continues;

  /** Ascending. */
  private final int[] patterns;

  private final long[] counts;

  private PatternCounts(boolean continues, int[] patterns, long[] counts) {
    this.continues = continues;
    this.patterns = patterns;
    this.counts = counts;
  }

  static PatternCounts of(long[] countByPattern, boolean continues) {
    int[] seen =
        IntStream.range(0, countByPattern.length).filter(i -> countByPattern[i] > 0).toArray();
    long[] counts = Arrays.stream(seen).mapToLong(i -> countByPattern[i]).toArray();
    return new PatternCounts(continues, seen, counts);
  }

  PatternCounts plus(PatternCounts other) {
    int[] merged = new int[patterns.length + other.patterns.length];
    long[] sums = new long[merged.length];
    int size = 0;
    for (int mine = 0, theirs = 0; mine + theirs < merged.length; size++) {
      merged[size] = Math.min(patternAt(mine), other.patternAt(theirs));
      sums[size] += patternAt(mine) == merged[size] ? counts[mine++] : 0;
      sums[size] += other.patternAt(theirs) == merged[size] ? other.counts[theirs++] : 0;
    }
    return new PatternCounts(false, Arrays.copyOf(merged, size), Arrays.copyOf(sums, size));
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
