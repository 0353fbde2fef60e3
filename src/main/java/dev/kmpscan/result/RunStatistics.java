package dev.kmpscan.result;

import dev.kmpscan.pattern.Patterns;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The driver's sum of the tasks' statistics and pattern counts. Its size is bounded. */
public final class RunStatistics {
  public static final int MOST_SAMPLES = 40;

  /** Empty unless patterns are counted. */
  public final long[] countByPattern;

  private final Patterns patterns;
  private final Histogram density = new Histogram();
  private List<TaskStatistics.Sample> samples = new ArrayList<>();

  /** One sample in {@code spacing} is kept, so that they spread over the whole corpus. */
  private long spacing = 1;

  private long offered;
  private long length;

  public RunStatistics(Patterns patterns, Request request) {
    this.patterns = patterns;
    this.countByPattern = new long[request.countsPatterns() ? patterns.size() : 0];
  }

  public void add(List<TaskStatistics> tasks, PartitionStart start, long contentSoFar) {
    length = contentSoFar;
    density.cover(Math.max(0, length - 1));
    for (TaskStatistics statistics : tasks) {
      if (!(statistics.continues && start.broken())) {
        density.add(statistics.density, start.content());
        long before = statistics.continues ? start.inFile().offset() : 0;
        statistics.samples.forEach(sample -> offer(sample.movedBy(before)));
      }
    }
  }

  /** The content bytes of the whole corpus, along which {@link #density} runs. */
  public long length() {
    return length;
  }

  public Histogram density() {
    return density;
  }

  public List<TaskStatistics.Sample> samples() {
    return List.copyOf(samples);
  }

  public int patterns() {
    return countByPattern.length;
  }

  public long patternsMatched() {
    return IntStream.range(0, patterns()).filter(i -> countByPattern[i] > 0).count();
  }

  public List<Map.Entry<String, Long>> topPatterns(int count) {
    return IntStream.range(0, patterns())
        .filter(i -> countByPattern[i] > 0)
        .boxed()
        .sorted(Comparator.comparingLong(i -> -countByPattern[i]))
        .limit(count)
        .map(i -> Map.entry(patterns.text(i), countByPattern[i]))
        .toList();
  }

  private void offer(TaskStatistics.Sample sample) {
    if (offered++ % spacing == 0) {
      samples.add(sample);
    }
    if (samples.size() > MOST_SAMPLES) {
      List<TaskStatistics.Sample> thinned = new ArrayList<>();
      for (int i = 0; i < samples.size(); i += 2) {
        thinned.add(samples.get(i));
      }
      samples = thinned;
      spacing *= 2;
    }
  }
}
