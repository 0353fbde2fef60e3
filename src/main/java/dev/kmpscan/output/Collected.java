package dev.kmpscan.output;

import dev.kmpscan.job.ScanRun;
import dev.kmpscan.options.Options;
import dev.kmpscan.result.collector.PatternCounter;
import dev.kmpscan.result.collector.ScoreStatistics;
import dev.kmpscan.result.statistics.RunStatistics;
import org.jspecify.annotations.Nullable;

/**
 * What the collectors of the report have gathered.
 *
 * @param scores null unless records can be scored
 */
record Collected(
    RunStatistics statistics,
    PatternCounter.Totals counts,
    ScoreStatistics.@Nullable Totals scores) {
  static Collected from(ScanRun scan, Options options) {
    return new Collected(
        scan.merged(RunStatistics.class),
        scan.merged(PatternCounter.Totals.class),
        options.allowsScores() ? scan.merged(ScoreStatistics.Totals.class) : null);
  }
}
