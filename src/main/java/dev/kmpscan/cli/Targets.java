package dev.kmpscan.cli;

import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.output.CleanCorpus;
import dev.kmpscan.output.OutputDirectory;
import dev.kmpscan.output.Report;
import dev.kmpscan.output.RunDescription;
import dev.kmpscan.store.Stores;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The directories and files that a run will write. Each is null unless its flag was given. */
record Targets(
    @Nullable OutputDirectory results, @Nullable CleanCorpus corpus, @Nullable Report report) {
  /** Checks that each may be written, and that none lies in the way of another. */
  static Targets claim(Stores stores, OutputArguments flags, RunDescription run)
      throws IOException {
    OutputDirectory results =
        flags.directory == null
            ? null
            : OutputDirectory.forResults(stores, flags.directory, flags.overwrite, run.id());
    CleanCorpus corpus =
        flags.cleanTo == null ? null : new CleanCorpus(stores, flags.cleanTo, flags.overwrite, run);
    Report report = flags.report == null ? null : new Report(stores, flags.report);
    if (report != null && results != null && results.wouldHold(report.path())) {
      throw new UsageException("a report in the output directory needs a name like _report.html");
    }
    if (corpus != null && report != null && corpus.wouldHold(report.path())) {
      throw new UsageException("the report cannot be in the directory of --clean-to");
    }
    if (corpus != null
        && results != null
        && (corpus.wouldHold(results.path()) || results.wouldHold(corpus.path()))) {
      throw new UsageException(
          "the directories of --output and --clean-to cannot lie in each other");
    }
    return new Targets(results, corpus, report);
  }
}
