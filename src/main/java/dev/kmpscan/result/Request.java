package dev.kmpscan.result;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.input.Detail;
import dev.kmpscan.options.Combinations;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.pattern.PatternLoader;
import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.result.collector.Collector;
import dev.kmpscan.result.collector.Dropper;
import dev.kmpscan.result.collector.PatternCounter;
import dev.kmpscan.result.collector.ResultKind;
import dev.kmpscan.result.collector.ScoreStatistics;
import dev.kmpscan.result.statistics.Statistics;
import dev.kmpscan.scan.MatchDetail;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * What a scan is asked for.
 *
 * @param forReport whether the report's statistics are collected beside the rows
 * @param cleans whether the scan notes what a cleaned copy of the corpus must leave out
 */
public record Request(
    Options options, ResultKind kind, List<Column> columns, boolean forReport, boolean cleans)
    implements Serializable {
  public static final long NO_LIMIT = Long.MAX_VALUE;
  private static final long USUAL_SNIPPET = 40;
  private static final List<Column> NEED_RECORD =
      List.of(Column.ID, Column.POSITION, Column.END_POSITION);

  public Request {
    columns = List.copyOf(columns);
    new Columns(options).check(columns);
    if (columns.contains(Column.GLOBAL_OFFSET)
        && kind.collector.apply(options).mayStopEarly(false)) {
      throw new UsageException("global_offset is unknown where text is skipped: use --columns");
    }
  }

  public static Request of(Options options, ResultKind kind) {
    return of(options, kind, new Columns(options).usual(), List.of());
  }

  /**
   * If a row is a match, it has the columns that the options choose, or else {@code usual}, and
   * then {@code extra}.
   */
  public static Request of(
      Options options, ResultKind kind, List<Column> usual, List<Column> extra) {
    new Combinations(options).check();
    boolean isWhole = options.get(ScanOptions.WHOLE);
    if (isWhole && !kind.columns.isEmpty()) {
      throw new UsageException("--whole does not go with counts or -l");
    }
    if (kind == ResultKind.COUNT_BY_PAIR && !options.allowsScores()) {
      throw new UsageException("--count-by pair needs --ngram and --records");
    }
    if (kind == ResultKind.MATCHES && !isWhole && options.has(ScanOptions.MIN_COVERAGE)) {
      throw new UsageException(
          "--min-coverage judges whole records, so it needs a count such as --count-by pair, -l, --whole or --clean-to");
    }
    Columns columns = new Columns(options);
    List<Column> own = columns.withMember(kind.columns);
    return new Request(
        options,
        isWhole ? ResultKind.WHOLE : kind,
        own.isEmpty() ? columns.chosen(usual, extra) : own,
        false,
        false);
  }

  public Request withColumns(List<Column> chosen) {
    return new Request(options, kind, chosen, forReport, cleans);
  }

  public Request withOptions(Options others) {
    return new Request(others, kind, columns, forReport, cleans);
  }

  public Request withReport() {
    return new Request(options, kind, columns, true, cleans);
  }

  public Request withCleaning() {
    return new Request(options, kind, columns, forReport, true);
  }

  /** The collector that makes the rows, and that says when the scan may stop. */
  public Collector<?> collector() {
    return kind.collector.apply(options);
  }

  /** {@link #collector} first, then any that the cleaned corpus and the report need. */
  public List<Collector<?>> collectors() {
    List<Collector<?>> all = new ArrayList<>(List.of(collector()));
    if (cleans) {
      all.add(new Dropper());
    }
    if (forReport) {
      all.add(new Statistics());
      if (!(collector() instanceof PatternCounter)) {
        all.add(new PatternCounter());
      }
      if (options.allowsScores()) {
        all.add(new ScoreStatistics());
      }
    }
    return all;
  }

  /** Whether some collector takes scored records. */
  public boolean needsScores() {
    return collectors().stream().anyMatch(collector -> collector.intake(options).needsScores());
  }

  /** Reads the patterns, with as much about them as the collectors need. */
  public Patterns loadPatterns(PatternLoader.Opener files) throws FileFault {
    return needsScores()
        ? PatternLoader.loadForScores(options, files)
        : PatternLoader.load(options, wantsLabels(), files);
  }

  public long limit() {
    return options.find(ScanOptions.LIMIT).orElse(NO_LIMIT);
  }

  public boolean skipsUnreadable() {
    return options.get(ScanOptions.ON_ERROR) == ScanOptions.OnError.SKIP;
  }

  /** Whether the answer may be known before the whole corpus has been read. */
  public boolean mayStopEarly() {
    return collector().mayStopEarly(limit() != NO_LIMIT);
  }

  public boolean wantsLabels() {
    return columns.contains(Column.LABEL)
        || hasRowPerLabel()
        || ((forReport || columns.contains(Column.LABELS)) && options.hasLabels());
  }

  /** What the cursor must work out for each match. */
  public MatchDetail detail() {
    boolean hasPositions =
        columns.contains(Column.POSITION) || columns.contains(Column.END_POSITION);
    int snippet = options.find(ScanOptions.SNIPPET).orElse(USUAL_SNIPPET).intValue();
    MatchDetail ofColumns =
        new MatchDetail(
                columns.contains(Column.LINE),
                columns.contains(Column.CHAR_OFFSET),
                Collections.disjoint(columns, Column.SNIPPET) ? MatchDetail.NO_SNIPPET : snippet)
            // A base is one byte, so positions in a sequence need no counting.
            .with(Detail.POSITIONS, hasPositions && !options.holdsSequences())
            .with(Detail.IDS, columns.contains(Column.ID))
            .with(Detail.LABELS, hasRowPerLabel())
            .with(Detail.LINE_TEXT, columns.contains(Column.LINE_TEXT));
    return collectors().stream()
        .map(collector -> collector.detail(options))
        .reduce(ofColumns, MatchDetail::and);
  }

  /**
   * The columns that blocks hold. The record comes first if reading another column depends on it.
   */
  List<Column> storedColumns() {
    return Collections.disjoint(columns, NEED_RECORD)
        ? columns
        : Columns.join(List.of(Column.RECORD), columns);
  }

  /** This follows from the options alone, so that a query has the same rows whatever it selects. */
  private boolean hasRowPerLabel() {
    return kind == ResultKind.MATCHES
        && options
            .find(ScanOptions.COLUMNS)
            .map(names -> Column.listed(names).contains(Column.LABEL))
            .orElse(options.hasLabels());
  }
}
