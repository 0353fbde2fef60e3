package dev.kmpscan.result.collector;

import dev.kmpscan.result.RowBlock;
import dev.kmpscan.result.statistics.RunStatistics;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The matches of each pattern, or of each label. */
public final class NamedCounts {
  private final long[] counts;
  private final IntFunction<String> names;

  NamedCounts(long[] counts, IntFunction<String> names) {
    this.counts = counts;
    this.names = names;
  }

  public int size() {
    return counts.length;
  }

  void writeTo(RowBlock.Writer rows) {
    IntStream.range(0, size()).forEach(index -> rows.addCount(index, counts[index]));
  }

  /** How many have a match. */
  public long matched() {
    return Arrays.stream(counts).filter(count -> count > 0).count();
  }

  /** The largest first. */
  public List<Map.Entry<String, Long>> top() {
    return IntStream.range(0, size())
        .filter(i -> counts[i] > 0)
        .boxed()
        .sorted(Comparator.comparingLong(i -> -counts[i]))
        .limit(RunStatistics.TOP)
        .map(i -> Map.entry(names.apply(i), counts[i]))
        .toList();
  }

  /** In the order given. */
  public Stream<String> unmatched() {
    return IntStream.range(0, size()).filter(i -> counts[i] == 0).mapToObj(names);
  }
}
