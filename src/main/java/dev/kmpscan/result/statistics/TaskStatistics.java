package dev.kmpscan.result.statistics;

import dev.kmpscan.input.Location;
import dev.kmpscan.input.Split;
import dev.kmpscan.result.FilePart;
import dev.kmpscan.result.PartCount;
import dev.kmpscan.result.collector.Collector;
import dev.kmpscan.result.scores.ScoredRecord;
import dev.kmpscan.scan.MatchCursor;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** For the report: where a task's matches lie, and a few of them with their context. */
public final class TaskStatistics implements Collector.Task<TaskStatistics>, Serializable {
  private static final long serialVersionUID = 1;
  private static final int SAMPLES_PER_SPLIT = 4;

  /** The matches by their distance from the start of the task, in content bytes. */
  final Histogram density = new Histogram();

  final TopParts parts = new TopParts();
  final ArrayList<Sample> samples = new ArrayList<>();
  private final int mostSamples;
  private int samplesOfSplit;

  /** The offset at which the last sample ends, in {@link #sampledPart}. */
  private long sampledUpTo;

  private @Nullable FilePart sampledPart;

  TaskStatistics(int mostSamples) {
    this.mostSamples = mostSamples;
  }

  @Override
  public void beginSplit(Split split) {
    samplesOfSplit = 0;
  }

  @Override
  public Collector.Next collect(MatchCursor match) {
    Location at = match.location();
    FilePart part = Sample.shortened(FilePart.of(at));
    count(part, at.offsetInTask(), 1);
    // Samples do not overlap: a copied sentence matches many n-grams, and one of them shows enough.
    if (wantsSample() && (at.offset >= sampledUpTo || !part.equals(sampledPart))) {
      addSample(Sample.of(match));
      sampledUpTo = at.offset + at.length;
      sampledPart = part;
    }
    return Collector.Next.MATCH;
  }

  @Override
  public Collector.Next collect(ScoredRecord record) {
    ScoredRecord.Evidence evidence = Objects.requireNonNull(record.evidence());
    count(Sample.shortened(record.part()), evidence.offsetInTask(), record.matches());
    if (wantsSample()) {
      addSample(Objects.requireNonNull(evidence.sample()));
    }
    return Collector.Next.MATCH;
  }

  @Override
  public Optional<TaskStatistics> finish() {
    return Optional.of(this);
  }

  private void count(FilePart part, long offsetInTask, long matches) {
    density.add(Math.max(0, offsetInTask), matches);
    parts.add(new PartCount(part, matches));
  }

  private boolean wantsSample() {
    return samplesOfSplit < SAMPLES_PER_SPLIT && samples.size() < mostSamples;
  }

  private void addSample(Sample sample) {
    samples.add(sample);
    samplesOfSplit++;
  }
}
