package dev.kmpscan.result;

import java.util.List;
import java.util.Map;

/**
 * What a scan did. The numbers come from each task's one accepted result, so retries do not count.
 *
 * @param matches those that were reported or counted. With {@code -l}, there is one for each row
 * @param files every file that was looked at, and whatever could not be listed
 * @param bytesRead stored bytes, with overlaps and retries
 * @param hidingWarnings how many warnings say that matches may be hidden, with those not printed
 * @param tasksByKernels how many tasks ran which inner loops
 * @param bytesByFilter how much text each filter covered
 */
public record RunResult(
    long matches,
    List<FileResult> files,
    long bytesRead,
    List<String> warnings,
    long hidingWarnings,
    Map<String, Long> tasksByKernels,
    Map<String, Long> bytesByFilter) {
  public RunSummary summary() {
    long unverified = failed().stream().mapToLong(FileResult::matches).sum();
    return new RunSummary(
        matches,
        Math.min(matches, unverified),
        filesScanned(),
        count(FileResult.State.UNCHANGED),
        count(FileResult.State.FAILED),
        files.stream().mapToLong(file -> file.skipped().count()).sum(),
        bytesScanned(),
        hidingWarnings,
        warnings);
  }

  /** A line for each file, record or member that was not read. */
  public List<String> skipped() {
    return files.stream()
        .filter(file -> file.fault() != null || file.skipped().count() > 0)
        .flatMap(
            file -> file.problems().stream().map(problem -> file.file().path() + ": " + problem))
        .toList();
  }

  public List<FileResult> failed() {
    return files.stream().filter(file -> file.fault() != null).toList();
  }

  public long count(FileResult.State state) {
    return files.stream().filter(file -> file.state() == state).count();
  }

  /** The files that were read without a fault, whole or from where an earlier run had stopped. */
  public long filesScanned() {
    return count(FileResult.State.SCANNED) + count(FileResult.State.GROWN);
  }

  /** The content of those files that no earlier run had seen. */
  public long bytesScanned() {
    return files.stream()
        .filter(file -> file.fault() == null)
        .mapToLong(FileResult::newBytes)
        .sum();
  }
}
