package dev.kmpscan.result;

import dev.kmpscan.pattern.PatternHistory;
import dev.kmpscan.result.FileResult.State;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a scan did. The numbers come from each task's one accepted result, so retries do not count.
 *
 * @param matches those that were reported or counted. With {@code -l}, there is one for each row
 * @param files every file that was looked at, and whatever could not be listed
 * @param bytesRead stored bytes, with overlaps and retries
 * @param times with retries too
 * @param hidingWarnings how many warnings say that matches may be hidden, with those not printed
 * @param tasksByKernels how many tasks ran which inner loops
 * @param bytesByFilter how much text each filter covered
 */
public record RunResult(
    long matches,
    List<FileResult> files,
    long bytesRead,
    TaskTimes times,
    List<String> warnings,
    long hidingWarnings,
    Map<String, Long> tasksByKernels,
    Map<String, Long> bytesByFilter) {
  public RunSummary summary(PatternHistory history, @Nullable CleanTotals cleaned) {
    long unverified = inState(State.FAILED).mapToLong(FileResult::matches).sum();
    return new RunSummary(
        matches,
        Math.min(matches, unverified),
        inState(State.SCANNED).count() + inState(State.GROWN).count(),
        inState(State.UNCHANGED).count(),
        inState(State.FAILED).count(),
        files.stream().mapToLong(file -> file.skipped().count()).sum(),
        files.stream().filter(file -> file.fault() == null).mapToLong(FileResult::newBytes).sum(),
        hidingWarnings,
        warnings,
        history.added(),
        history.removed(),
        cleaned);
  }

  /** A line for each file, record or member that was not read. */
  public List<String> skipped() {
    return files.stream()
        .filter(file -> file.fault() != null || file.skipped().count() > 0)
        .flatMap(
            file -> file.problems().stream().map(problem -> file.file().path() + ": " + problem))
        .toList();
  }

  private Stream<FileResult> inState(State state) {
    return files.stream().filter(file -> file.state() == state);
  }
}
