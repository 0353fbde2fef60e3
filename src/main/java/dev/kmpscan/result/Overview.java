package dev.kmpscan.result;

import dev.kmpscan.job.TaskTotals;
import dev.kmpscan.pattern.Patterns;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The driver's sum of the tasks' surveys and pattern counts. Its size is bounded. */
public final class Overview {
  public static final int MOST_SAMPLES = 40;

  /** Empty unless patterns are counted. */
  public final long[] countByPattern;

  private final Patterns patterns;
  private final Histogram density = new Histogram();
  private List<Survey.Sample> samples = new ArrayList<>();

  /** One sample in {@code spacing} is kept, so that they spread over the whole corpus. */
  private long spacing = 1;

  private long offered;
  private long length;

  public Overview(Patterns patterns, Request request) {
    this.patterns = patterns;
    this.countByPattern = new long[request.countsPatterns() ? patterns.size() : 0];
  }

  public void add(TaskTotals totals, Base base, long contentSoFar) {
    length = contentSoFar;
    density.cover(Math.max(0, length - 1));
    for (Survey survey : totals.surveys()) {
      if (!(survey.continues && base.broken())) {
        density.add(survey.density, base.content());
        survey.samples.forEach(this::offer);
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

  public List<Survey.Sample> samples() {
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
        .map(i -> Map.entry(patterns.label(i), countByPattern[i]))
        .toList();
  }

  private void offer(Survey.Sample sample) {
    if (offered++ % spacing == 0) {
      samples.add(sample);
    }
    if (samples.size() > MOST_SAMPLES) {
      List<Survey.Sample> thinned = new ArrayList<>();
      for (int i = 0; i < samples.size(); i += 2) {
        thinned.add(samples.get(i));
      }
      samples = thinned;
      spacing *= 2;
    }
  }
}
