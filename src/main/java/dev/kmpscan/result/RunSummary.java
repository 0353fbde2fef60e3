package dev.kmpscan.result;

import java.util.List;

/**
 * A run in numbers: all that its summary line and its gates need, now or from its record.
 *
 * @param unverifiedMatches those among {@code matches} that are in files which failed
 * @param partsSkipped records and members that could not be read
 * @param hidingWarnings how many warnings say that matches may be hidden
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
    List<String> warnings) {
  public boolean isPartial() {
    return filesFailed > 0 || partsSkipped > 0;
  }
}
