package dev.kmpscan.output;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.result.RunSummary;
import dev.kmpscan.store.PathNames;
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
    JsonNode summary;
    try (InputStream in =
        stores.read(PathNames.child(directory, RunRecord.DIRECTORY + "/" + RunRecord.SUMMARY))) {
      stores.read(PathNames.child(directory, OutputDirectory.SUCCESS)).close();
      summary = RunRecord.JSON.readTree(in);
    } catch (NoSuchFileException e) {
      return Optional.empty();
    } catch (JsonProcessingException e) {
      // It may be this run's, whose findings a new scan would replace.
      throw new FileFault(directory, "its run record is damaged: it is not JSON");
    }

    if (!run.id().equals(summary.path("run_id").textValue())
        || !RecordedOptions.sameResult(summary.path("options"), run)) {
      return Optional.empty();
    }
    JsonNode timings = summary.path("timings");
    double seconds =
        timings.path("scan_seconds").asDouble() + timings.path("write_seconds").asDouble();
    return Optional.of(
        new FinishedAttempt(
            totals(summary, directory), Duration.ofMillis((long) (1000 * seconds))));
  }

  private static RunSummary totals(JsonNode summary, String directory) throws FileFault {
    List<String> warnings = new ArrayList<>();
    summary.path("warnings").forEach(warning -> warnings.add(warning.asText()));
    return new RunSummary(
        number(summary, "matches", directory),
        number(summary, "matches_unverified", directory),
        number(summary, "files_scanned", directory),
        number(summary, "files_unchanged", directory),
        number(summary, "files_failed", directory),
        number(summary, "parts_skipped", directory),
        number(summary, "bytes_scanned", directory),
        number(summary, "hidden_match_warnings", directory),
        warnings);
  }

  private static long number(JsonNode summary, String name, String directory) throws FileFault {
    if (!summary.path(name).isIntegralNumber()) {
      throw new FileFault(
          directory, "its run record is damaged: " + name + " is not a whole number");
    }
    return summary.get(name).asLong();
  }
}
