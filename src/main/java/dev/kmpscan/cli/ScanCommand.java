package dev.kmpscan.cli;

import dev.kmpscan.cluster.PatternFiles;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.format.Format;
import dev.kmpscan.format.Style;
import dev.kmpscan.job.ScanRun;
import dev.kmpscan.job.Since;
import dev.kmpscan.listing.Inputs;
import dev.kmpscan.listing.Selection;
import dev.kmpscan.listing.TypedPaths;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.output.CleanCorpus;
import dev.kmpscan.output.FinishedAttempt;
import dev.kmpscan.output.OutputDirectory;
import dev.kmpscan.output.PreviousRun;
import dev.kmpscan.output.Report;
import dev.kmpscan.output.RunDescription;
import dev.kmpscan.output.RunRecord;
import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.result.Request;
import dev.kmpscan.result.Rows;
import dev.kmpscan.result.RunSummary;
import dev.kmpscan.store.Stores;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/**
 * Runs the scan that the command line asks for. It makes every check that it can before the corpus
 * is read.
 */
final class ScanCommand {
  private static final String REPEATED =
      "failed in the previous run, so all its matches are reported, also those reported before";

  private final Console console;
  private final Messages messages;
  private final boolean verbose;
  private final List<Warning> aboutArguments;
  private final OutputArguments output;

  private final JavaSparkContext spark;
  private final Instant started;
  private final Stores stores;
  private final RunDescription run;

  ScanCommand(Arguments arguments, Console console, Command.SparkSource source) throws IOException {
    this.console = console;
    messages = new Messages(console);
    verbose = arguments.verbose;
    output = arguments.output;
    aboutArguments = arguments.overriddenOptions();
    Options options = arguments.options();
    Inputs.of(options);
    Request request = output.request(options, arguments.resultKind());
    Format format = output.format();
    boolean needsSpark =
        options.all(ScanOptions.PATTERN_FILE).stream()
            .anyMatch(file -> PatternFiles.needsSpark(file.value()));
    Patterns early = needsSpark ? null : request.loadPatterns(new PatternFiles(null));

    spark = source.start(arguments.master, verbose);
    started = Instant.now();
    stores = new Stores(spark.hadoopConfiguration());
    Patterns patterns = early != null ? early : request.loadPatterns(new PatternFiles(stores));
    String since = output.since == null ? null : stores.qualify(output.since);
    String id = output.runId != null ? output.runId : Deployment.sharedRunId(spark).orElse(null);
    String cleanTo = output.cleanTo == null ? null : stores.qualify(output.cleanTo);
    run = new RunDescription(patterns, request, format, since, cleanTo, id, output.followsRenames);
  }

  Exit run() throws IOException {
    Optional<FinishedAttempt> earlier =
        output.directory == null
            ? Optional.empty()
            : FinishedAttempt.find(stores, stores.qualify(output.directory), run);
    RunSummary summary = earlier.isPresent() ? repeat(earlier.get()) : scan();
    List<String> reasons =
        output.gates().stream().flatMap(gate -> gate.judge(summary).stream()).toList();
    reasons.forEach(reason -> console.say("--fail-if " + reason));
    return reasons.isEmpty() ? Exit.FINISHED : Exit.GATE_TRIPPED;
  }

  private RunSummary repeat(FinishedAttempt attempt) {
    console.say(
        output.directory
            + " already holds the run "
            + run.id()
            + ", so nothing is scanned or written");
    messages.warnings(attempt.summary().warnings());
    messages.summary(attempt.summary(), run.request(), attempt.took());
    return attempt.summary();
  }

  private RunSummary scan() throws IOException {
    Targets targets = Targets.claim(stores, output, run);
    OutputDirectory directory = targets.results();
    CleanCorpus corpus = targets.corpus();
    Report report = targets.report();
    String since = run.since();
    PreviousRun.Files previous =
        since == null ? PreviousRun.Files.NONE : PreviousRun.read(stores, since, run);
    try (ScanRun scan = plan(directory, previous)) {
      previous = previous.withoutScanned();
      if (corpus != null) {
        corpus.check(scan);
      }
      boolean delivered = true;
      JavaRDD<Rows> rows = null;
      try (Progress progress = new Progress(console, scan)) {
        if (directory == null) {
          delivered = new Printer(console, style(console.device()), progress).print(scan);
        } else {
          rows = scan.distribute();
        }
      }

      // The cleaned corpus is written before the results. A retry that finds the results' _SUCCESS
      // assumes that the whole run has finished.
      RunRecord record = record(scan, previous);
      if (corpus != null) {
        record = record.withCleaned(corpus.write(scan));
      }
      if (directory != null && rows != null) {
        directory.write(rows, style(Style.Device.FILE), record);
      }

      RunSummary summary = record.summary();
      messages.warnings(summary.warnings());
      messages.skipped(record.result());
      if (report != null && delivered) {
        report.write(record, scan, typedPaths());
      } else if (report != null) {
        console.say("warning: no report, because standard output was closed before the end");
      }
      if (verbose) {
        messages.details(record.result());
      }
      if (delivered || corpus != null) {
        messages.summary(summary, run.request(), Duration.between(started, Instant.now()));
      }
      return summary;
    }
  }

  private ScanRun plan(@Nullable OutputDirectory directory, PreviousRun.Files previous)
      throws IOException {
    String since = run.since();
    List<String> leaveOut =
        Stream.of(directory == null ? null : directory.path(), since, run.cleanTo())
            .filter(Objects::nonNull)
            .toList();

    ScanRun scan =
        new ScanRun(
            spark,
            stores,
            run.patterns(),
            run.request(),
            new Since(previous.scanned(), previous.history(), run.followsRenames(), leaveOut),
            Selection.ALL);
    aboutArguments.forEach(scan::warn);
    if (directory != null
        && directory.path().equals(since)
        && run.id() == null
        && !output.gates().isEmpty()) {
      scan.warn(
          Warning.harmless(
              directory.path(),
              "if a scheduler retries this run, its findings are replaced by none: give --run-id"));
    }
    if (!run.request().options().all(ScanOptions.PATTERN).isEmpty()) {
      Deployment.warningsAboutTextArguments(spark.getConf()).forEach(scan::warn);
    }
    return scan;
  }

  private Style style(Style.Device device) throws IOException {
    return new Style(run.format(), run.request().columns(), typedPaths(), device);
  }

  private TypedPaths typedPaths() throws IOException {
    return new TypedPaths(stores, run.request().options());
  }

  private RunRecord record(ScanRun scan, PreviousRun.Files previous) {
    scan.result().files().stream()
        .filter(file -> file.matches() > 0)
        .map(file -> file.file().path())
        .filter(previous::hasFailed)
        .forEach(path -> scan.warn(Warning.harmless(path, REPEATED)));
    return new RunRecord(run, previous.history(), scan.result(), started, Instant.now(), null);
  }
}
