package dev.kmpscan.output;

import dev.kmpscan.job.ScanRun;
import dev.kmpscan.options.Options;
import dev.kmpscan.result.collector.Overlaps;
import dev.kmpscan.result.collector.PatternCounter;
import dev.kmpscan.result.statistics.RunStatistics;
import org.jspecify.annotations.Nullable;

/**
 * What the collectors of the report have gathered.
 *
 * @param overlaps null unless records can be scored
 */
record Collected(
    RunStatistics statistics, PatternCounter.Totals counts, Overlaps.@Nullable Totals overlaps) {
  static Collected from(ScanRun scan, Options options) {
    return new Collected(
        scan.merged(RunStatistics.class),
        scan.merged(PatternCounter.Totals.class),
        options.allowsScores() ? scan.merged(Overlaps.Totals.class) : null);
  }
}
