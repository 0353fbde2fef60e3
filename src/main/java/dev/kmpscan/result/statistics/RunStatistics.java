package dev.kmpscan.result.statistics;

import dev.kmpscan.result.SplitStart;
import dev.kmpscan.result.collector.Collector;
import java.util.ArrayList;
import java.util.List;

/** For the report: the sum of the tasks' statistics, on the driver. Its size is bounded. */
public final class RunStatistics implements Collector.Merger<TaskStatistics> {
  public static final int MOST_SAMPLES = 40;

  /** The rows of a ranking. */
  public static final int TOP = 15;

  private final Histogram density = new Histogram();
  private final TopParts parts = new TopParts();
  private List<Sample> samples = new ArrayList<>();

  /** One sample in {@code spacing} is kept, so that they spread over the whole corpus. */
  private long spacing = 1;

  private long offered;
  private long length;

  @Override
  public void add(TaskStatistics task, SplitStart start) {
    density.add(task.density, start.content());
    parts.add(task.parts, start);
    task.samples.forEach(sample -> offer(sample.after(start)));
  }

  @Override
  public void finish(long contentBytes) {
    length = contentBytes;
    density.cover(Math.max(0, length - 1));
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
