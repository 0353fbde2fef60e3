package dev.kmpscan.result;

import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.result.PartitionStart.InFile;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The driver's sum of the tasks' statistics and pattern counts. Its size is bounded. */
public final class RunStatistics {
  public static final int MOST_SAMPLES = 40;

  /** The rows of a ranking. */
  public static final int TOP = 15;

  /** Empty unless patterns are counted. */
  public final long[] countByPattern;

  private final Patterns patterns;
  private final boolean hasRowPerLabel;
  private final Histogram density = new Histogram();
  private final TopParts parts = new TopParts();
  private List<Sample> samples = new ArrayList<>();

  /** One sample in {@code spacing} is kept, so that they spread over the whole corpus. */
  private long spacing = 1;

  private long offered;
  private long length;

  public RunStatistics(Patterns patterns, Request request) {
    this.patterns = patterns;
    this.hasRowPerLabel = request.detail().labels();
    this.countByPattern = new long[request.countsPatterns() ? patterns.size() : 0];
  }

  public void add(List<TaskStatistics> tasks, PartitionStart start, long contentSoFar) {
    length = contentSoFar;
    density.cover(Math.max(0, length - 1));
    for (TaskStatistics statistics : tasks) {
      if (!(statistics.continues && start.broken())) {
        density.add(statistics.density, start.content());
        InFile before = statistics.continues ? start.inFile() : InFile.START;
        parts.add(statistics.parts, before);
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

  public List<Sample> samples() {
    return List.copyOf(samples);
  }

  public TopParts parts() {
    return parts;
  }

  public NamedCounts byPattern() {
    return new NamedCounts(matchesByPattern(), patterns::text);
  }

  /** For a request that wants labels. */
  public NamedCounts byLabel() {
    return new NamedCounts(patterns.labels().sum(matchesByPattern()), patterns.labels()::name);
  }

  /** Tasks count rows, and a match may have one for each of its labels. */
  private long[] matchesByPattern() {
    return hasRowPerLabel
        ? IntStream.range(0, countByPattern.length)
            .mapToLong(i -> countByPattern[i] / patterns.labels().countOf(i))
            .toArray()
        : countByPattern;
  }

  private void offer(Sample sample) {
    if (offered++ % spacing == 0) {
      samples.add(sample);
    }
    if (samples.size() > MOST_SAMPLES) {
      List<Sample> thinned = new ArrayList<>();
      for (int i = 0; i < samples.size(); i += 2) {
        thinned.add(samples.get(i));
      }
      samples = thinned;
      spacing *= 2;
    }
  }
}
