package dev.kmpscan.result.statistics;

import dev.kmpscan.input.Detail;
import dev.kmpscan.options.Options;
import dev.kmpscan.result.Column;
import dev.kmpscan.result.Columns;
import dev.kmpscan.result.collector.Collector;
import dev.kmpscan.scan.MatchDetail;

/**
 * What the report shows of the matches: where they lie, which parts have most, and some samples.
 */
public record Statistics() implements Collector<TaskStatistics> {
  @Override
  public Task<TaskStatistics> newTask(Context context) {
    return new TaskStatistics(Math.max(1, RunStatistics.MOST_SAMPLES / context.parallelism()));
  }

  @Override
  public Merger<TaskStatistics> newMerger(Context context) {
    return new RunStatistics();
  }

  /** A sample shows its line, the line's number and its record's id, whatever the columns are. */
  @Override
  public MatchDetail detail(Options options) {
    boolean hasLines = new Columns(options).exists(Column.LINE);
    return MatchDetail.NONE
        .with(Detail.LINE_TEXT, true)
        .with(Detail.IDS, true)
        .with(Detail.LINES, hasLines);
  }
}
