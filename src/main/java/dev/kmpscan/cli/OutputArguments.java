package dev.kmpscan.cli;

import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.format.Format;
import dev.kmpscan.job.Gate;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.RecordFormat;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.result.Column;
import dev.kmpscan.result.Columns;
import dev.kmpscan.result.Request;
import dev.kmpscan.result.collector.ResultKind;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say what to report, and where. */
final class OutputArguments {

  @Option(
      names = {"-n", "--line-number"},
      description = "Add the column line.")
  private boolean lineNumbers;

  @Option(
      names = "--format",
      paramLabel = "text|jsonl|csv|bed|parquet",
      description = "How rows are written (default: text, and parquet with --output).")
  private @Nullable Format format;

  @Option(
      names = "--output",
      paramLabel = "DIR",
      description = "Write the results and a run record to a directory.")
  @Nullable String directory;

  @Option(
      names = "--clean-to",
      paramLabel = "DIR",
      description = "Write the corpus again, without the lines or records that have a match.")
  @Nullable String cleanTo;

  @Option(
      names = "--overwrite",
      description = "Replace the results in DIR, once the new ones are whole.")
  boolean overwrite;

  @Option(
      names = "--since",
      paramLabel = "DIR",
      description = "Report only what the run with that output directory has not seen.")
  @Nullable String since;

  @Option(
      names = "--follow-renames",
      description = "In such a chain of runs, know a rotated or compressed file by its content.")
  boolean followsRenames;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write a page that sums the run up.")
  @Nullable String report;

  @Option(
      names = "--fail-if",
      paramLabel = "found,none,incomplete",
      description = "Exit with 3 on a match, on none, or if some may have been missed.")
  private @Nullable String gates;

  @Option(
      names = "--run-id",
      paramLabel = "ID",
      description = "Name the run, so that a retry only repeats its summary and exit code.")
  @Nullable String runId;

  Format format() {
    if (format == Format.PARQUET && directory == null) {
      throw new UsageException("--format parquet needs --output DIR");
    }
    return format != null ? format : directory != null ? Format.PARQUET : Format.TEXT;
  }

  Request request(Options options, ResultKind asked) {
    boolean asksForRows =
        picksColumns(options) || options.get(ScanOptions.WHOLE) || format == Format.BED;
    ResultKind kind =
        cleanTo != null && asked == ResultKind.MATCHES && !asksForRows
            ? ResultKind.COUNT_BY_FILE
            : asked;
    if (format == Format.BED
        && (!options.holdsSequences()
            || !kind.columns.isEmpty()
            || picksColumns(options)
            || options.get(ScanOptions.WHOLE))) {
      throw new UsageException(
          "--format bed needs --records fasta or fastq, and has its own columns");
    }
    List<Column> line = lineNumbers ? List.of(Column.LINE) : List.of();
    Request request = Request.of(options, kind, usualColumns(options), line);
    check(request);
    if (picksColumns(options) && !kind.columns.isEmpty()) {
      throw new UsageException(
          "--columns, -n, --snippet and --show-line do not go with counts or -l");
    }
    if (request.columns().isEmpty()) {
      throw new UsageException("--columns names no column");
    }
    request = cleanTo == null ? request : request.withCleaning();
    return report == null ? request : request.withReport();
  }

  List<Gate> gates() {
    try {
      return gates == null
          ? List.of()
          : Stream.of(gates.split(",", -1))
              .map(name -> Gate.valueOf(name.strip().toUpperCase(Locale.ROOT)))
              .distinct()
              .toList();
    } catch (IllegalArgumentException e) {
      throw new UsageException(
          "--fail-if takes some of found, none and incomplete, not '" + gates + "'");
    }
  }

  private void check(Request request) {
    long limit = request.limit();
    for (String path : new String[] {directory, since, report, cleanTo}) {
      if (path != null && path.isEmpty()) {
        throw new UsageException("--output, --since, --report and --clean-to cannot be empty");
      }
      LocaleCheck.checkName(String.valueOf(path));
    }
    if (followsRenames && directory == null && since == null) {
      throw new UsageException("--follow-renames needs --since DIR or --output DIR");
    }
    if (overwrite && directory == null && cleanTo == null) {
      throw new UsageException("--overwrite needs --output DIR or --clean-to DIR");
    }
    if (cleanTo != null) {
      checkCleaning(request);
    }
    if (report != null && (request.mayStopEarly() || limit != Request.NO_LIMIT)) {
      throw new UsageException(
          "--report sums up a whole scan, so it does not go with -l or --limit");
    }
    if (runId != null && (runId.isBlank() || directory == null)) {
      throw new UsageException("--run-id needs a name, and --output DIR to keep it in");
    }
    if (!gates().isEmpty() && limit == 0) {
      throw new UsageException("--fail-if cannot judge a scan with --limit 0");
    }
  }

  private void checkCleaning(Request request) {
    Options options = request.options();
    if (since != null || request.mayStopEarly() || request.limit() != Request.NO_LIMIT) {
      throw new UsageException(
          "--clean-to needs a whole scan, so it does not go with --since, -l or --limit");
    }
    if (options.get(ScanOptions.ARCHIVES)
        || options.reads(RecordFormat.JSON)
        || options.has(ScanOptions.RECORD_PATH)) {
      throw new UsageException(
          "--clean-to cannot take parts out of a JSON document or an archive, so it does not go with --records json, --record-path or --archives");
    }
  }

  private boolean picksColumns(Options options) {
    return lineNumbers || Columns.arePickedIn(options);
  }

  private List<Column> usualColumns(Options options) {
    Columns columns = new Columns(options);
    return switch (format()) {
      case TEXT -> columns.forText(lineNumbers);
      case BED -> columns.forBed();
      default -> columns.usual();
    };
  }
}
