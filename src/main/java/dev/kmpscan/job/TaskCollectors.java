package dev.kmpscan.job;

import dev.kmpscan.input.Split;
import dev.kmpscan.result.Request;
import dev.kmpscan.result.collector.Collector;
import dev.kmpscan.result.collector.Collector.Intake;
import dev.kmpscan.result.scores.RecordScorer;
import dev.kmpscan.result.scores.ScoredRecord;
import dev.kmpscan.scan.MatchCursor;
import dev.kmpscan.scan.SplitResult;
import dev.kmpscan.scan.SplitScan;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The collectors' parts in one task. It hands each the matches, in the form that it asks for. */
final class TaskCollectors {
  private record Part(Collector<?> collector, Intake intake, Collector.Task<?> task) {}

  /** The first makes the rows, and no other may stop the scan. */
  private final List<Part> parts = new ArrayList<>();

  private final @Nullable RecordScorer scorer;

  /** Whether the first record that counts settles its file or member, as with {@code -l}. */
  private final boolean stopsAtFirst;

  TaskCollectors(Collector.Context context) {
    Request request = context.request();
    for (Collector<?> collector : request.collectors()) {
      parts.add(
          new Part(collector, collector.intake(request.options()), collector.newTask(context)));
    }
    scorer = request.needsScores() ? new RecordScorer(context.patterns(), request) : null;
    stopsAtFirst = request.collector().mayStopEarly(/* hasLimit= */ false);
  }

  boolean lookAtMatches() {
    return parts.stream().anyMatch(part -> part.intake != Intake.NOTHING);
  }

  boolean haveEnough() {
    return parts.get(0).task.hasEnough();
  }

  void beginSplit(Split split, SplitScan scan) {
    scan.extents()
        .onUnreadable(
            extent -> {
              closeRecord(scan);
              parts.forEach(part -> part.task.passOver(extent));
            });
    parts.forEach(part -> part.task.beginSplit(split));
  }

  /** Takes the match that the scan is on. */
  void collect(SplitScan scan, MatchCursor match) {
    if (scorer != null && !match.isRepeatedForLabel()) {
      if (!scorer.isInOpenRecord(match.location())) {
        closeRecord(scan);
      }
      scorer.add(match);
      if (stopsAtFirst && scorer.counts()) {
        closeRecord(scan);
      }
    }
    for (Part part : parts) {
      if (part.intake == Intake.MATCHES) {
        steer(scan, part.task.collect(match));
      }
    }
  }

  /** Hands over the record that is being scored, if there is one. It has had all its matches. */
  void closeRecord(SplitScan scan) {
    ScoredRecord record = scorer == null ? null : scorer.close().orElse(null);
    if (record != null) {
      scan.ignore(record.ignoredMatches());
      for (Part part : parts) {
        if (part.intake == Intake.ALL_RECORDS
            || (part.intake == Intake.COUNTING_RECORDS && record.counts())) {
          steer(scan, part.task.collect(record));
        }
      }
    }
  }

  void endSplit(Split split, SplitResult result) {
    parts.forEach(part -> part.task.endSplit(split, result));
  }

  /**
   * Gives what the collectors have kept for the driver, by their indices. What is summed on the
   * executors goes to {@code output} instead.
   */
  Map<Integer, Serializable> finish(Consumer<Serializable> output) {
    Map<Integer, Serializable> kept = new TreeMap<>();
    for (int i = 0; i < parts.size(); i++) {
      Serializable value = parts.get(i).task.finish().orElse(null);
      if (value != null && parts.get(i).collector instanceof Collector.Summing) {
        output.accept(new TreeSum.Term(i, value));
      } else if (value != null) {
        kept.put(i, value);
      }
    }
    return kept;
  }

  private static void steer(SplitScan scan, Collector.Next next) {
    if (next == Collector.Next.MEMBER) {
      scan.skipRestOfMember();
    } else if (next == Collector.Next.FILE) {
      scan.skipRestOfFile();
    }
  }
}
