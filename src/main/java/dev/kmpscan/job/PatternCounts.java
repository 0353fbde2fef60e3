package dev.kmpscan.job;

import dev.kmpscan.result.PartitionStart;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function2;

/** How often patterns matched. Only those that did take room. */
final class PatternCounts implements Serializable {
  private static final long serialVersionUID = 1;

  private static final long MOST_COUNTS_TO_DRIVER = 50_000;

  /** No task then adds up more than about fifty others. */
  private static final int TREE_DEPTH = 3;

  /** Whether these are the counts of a split that continues a file, which a fault may void. */
  private final boolean continues;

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

  /** Summed in a tree on the executors where the tasks' counts together could swamp the driver. */
  static PatternCounts sum(
      JavaRDD<Serializable> scanned, List<PartitionStart> starts, int patterns) {
    boolean large = (long) patterns * starts.size() > MOST_COUNTS_TO_DRIVER;
    Function2<Parcel<PatternCounts>, Parcel<PatternCounts>, Parcel<PatternCounts>> sum =
        (left, right) -> new Parcel<>(left.open().plus(right.open()));
    return StoredOutput.map(scanned, starts, PatternCounts.class, PatternCounts::valid)
        .treeAggregate(
            new Parcel<>(of(new long[0], false)), sum, sum, large ? TREE_DEPTH : 1, large)
        .open();
  }

  private static Iterator<Parcel<PatternCounts>> valid(
      Iterator<PatternCounts> all, PartitionStart start) {
    List<Parcel<PatternCounts>> valid = new ArrayList<>();
    all.forEachRemaining(
        counts -> {
          if (!(counts.continues && start.broken())) {
            valid.add(new Parcel<>(counts));
          }
        });
    return valid.iterator();
  }

  private PatternCounts plus(PatternCounts other) {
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
