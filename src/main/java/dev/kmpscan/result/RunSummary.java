package dev.kmpscan.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The numbers that the summary line and {@code --fail-if} need. They come from the run itself, or
 * from its run record if an earlier attempt has finished it.
 *
 * @param unverifiedMatches those among {@code matches} that are in files which failed
 * @param filesScanned those that were read without a fault, whole or from where an earlier run
 *     stopped
 * @param bytesScanned the content of those files that no earlier run had seen
 * @param partsSkipped records and members that could not be read
 * @param hidingWarnings how many warnings say that matches may be hidden
 * @param patternsAdded those that the run of {@code --since} did not have
 * @param cleaned null without {@code --clean-to}
 */
public record RunSummary(
    long matches,
    long unverifiedMatches,
    long filesScanned,
    long filesUnchanged,
    long filesFailed,
    long partsSkipped,
    long bytesScanned,
    long hidingWarnings,
    List<String> warnings,
    long patternsAdded,
    long patternsRemoved,
    @Nullable CleanTotals cleaned) {
  public boolean isPartial() {
    return filesFailed > 0 || partsSkipped > 0;
  }
}
