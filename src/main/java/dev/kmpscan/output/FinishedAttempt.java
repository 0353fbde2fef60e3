package dev.kmpscan.output;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.result.CleanTotals;
import dev.kmpscan.result.RunSummary;
import dev.kmpscan.store.Stores;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** An earlier attempt at the same run, which got as far as {@code _SUCCESS}. */
public record FinishedAttempt(RunSummary summary, Duration took) {
  /** The attempt in {@code directory}, if it has this run's id and options. */
  public static Optional<FinishedAttempt> find(Stores stores, String directory, RunDescription run)
      throws IOException {
    if (run.id() == null) {
      return Optional.empty();
    }
    PreviousRun earlier = new PreviousRun(stores, directory);
    JsonNode summary;
    try (InputStream in = earlier.openRecord(RunRecord.SUMMARY)) {
      earlier.checkFinished();
      summary = RunRecord.JSON.readTree(in);
    } catch (NoSuchFileException e) {
      return Optional.empty();
    } catch (JsonProcessingException e) {
      // The record may be this run's own, and a new scan would then replace its findings.
      throw earlier.damaged("it is not JSON");
    }

    if (!run.id().equals(summary.path("run_id").textValue())
        || !RecordedOptions.sameResult(summary.path("options"), run)) {
      return Optional.empty();
    }
    JsonNode timings = summary.path("timings");
    double seconds =
        timings.path("scan_seconds").asDouble() + timings.path("write_seconds").asDouble();
    Duration took = Duration.ofMillis((long) (1000 * seconds));
    return Optional.of(new FinishedAttempt(summaryOf(earlier, summary), took));
  }

  private static RunSummary summaryOf(PreviousRun earlier, JsonNode summary) throws FileFault {
    List<String> warnings = new ArrayList<>();
    summary.path("warnings").forEach(warning -> warnings.add(warning.asText()));
    return new RunSummary(
        earlier.wholeNumber(summary, "matches"),
        earlier.wholeNumber(summary, "matches_unverified"),
        earlier.wholeNumber(summary, "files_scanned"),
        earlier.wholeNumber(summary, "files_unchanged"),
        earlier.wholeNumber(summary, "files_failed"),
        earlier.wholeNumber(summary, "parts_skipped"),
        earlier.wholeNumber(summary, "bytes_scanned"),
        earlier.wholeNumber(summary, "hidden_match_warnings"),
        warnings,
        summary.path("patterns_added").asLong(),
        summary.path("patterns_removed").asLong(),
        summary.has("kept")
            ? new CleanTotals(
                earlier.wholeNumber(summary, "kept"), earlier.wholeNumber(summary, "dropped"))
            : null);
  }
}
