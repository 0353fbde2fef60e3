package dev.kmpscan.job;

import dev.kmpscan.format.Amounts;
import dev.kmpscan.result.RunSummary;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;

/** The conditions of {@code --fail-if}. */
public enum Gate {
  FOUND,
  NONE,
  INCOMPLETE;

  /** Why this gate trips, if it does. It starts with the gate's name. */
  public Optional<String> judge(RunSummary run) {
    String reason =
        switch (this) {
          case FOUND -> run.matches() > 0 ? "there are matches" : "";
          case NONE -> run.matches() == 0 ? "there is no match" : "";
          case INCOMPLETE -> gaps(run);
        };
    return reason.isEmpty()
        ? Optional.empty()
        : Optional.of(name().toLowerCase(Locale.ROOT) + ": " + reason);
  }

  private static String gaps(RunSummary run) {
    StringJoiner gaps = new StringJoiner(", and ");
    if (run.filesFailed() > 0) {
      gaps.add(Amounts.count(run.filesFailed(), "file was", "files were") + " not read whole");
    }
    if (run.partsSkipped() > 0) {
      gaps.add(
          Amounts.count(run.partsSkipped(), "record or member was", "records or members were")
              + " skipped");
    }
    if (run.filesScanned() + run.filesUnchanged() + run.filesFailed() == 0) {
      gaps.add("there was no file to scan");
    } else if (run.hidingWarnings() > 0) {
      gaps.add(
          Amounts.count(run.hidingWarnings(), "warning says", "warnings say")
              + " that matches may be hidden");
    }
    return gaps.toString();
  }
}
