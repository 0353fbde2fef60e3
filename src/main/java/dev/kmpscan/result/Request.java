package dev.kmpscan.result;

import dev.kmpscan.options.Combinations;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.scan.MatchDetail;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;

/**
 * The table that a scan is asked for.
 *
 * @param wantsStatistics whether {@link RunStatistics} are wanted beside the table
 */
public record Request(Options options, Goal goal, List<Column> columns, boolean wantsStatistics)
    implements Serializable {
  public static final long NO_LIMIT = Long.MAX_VALUE;
  private static final long USUAL_SNIPPET = 40;

  /** What a row stands for. */
  public enum Goal {
    MATCHES,
    COUNT_BY_FILE,
    COUNT_BY_PATTERN,
    COUNT_BY_LABEL,
    COUNT_BY_RECORD,
    FILES
  }

  public Request {
    columns = List.copyOf(columns);

    new Columns(options).check(columns);
  }

  public static Request of(Options options, Goal goal) {
    Columns columns = new Columns(options);
    List<Column> chosen =
        switch (goal) {
          case MATCHES -> ofMatches(options, columns.usual(), List.of()).columns;
          case COUNT_BY_FILE -> columns.ofFile(Column.COUNT);
          case COUNT_BY_PATTERN -> List.of(Column.PATTERN, Column.COUNT);
          case COUNT_BY_LABEL -> List.of(Column.LABEL, Column.COUNT);
          case COUNT_BY_RECORD -> columns.ofFile(Column.RECORD, Column.ID, Column.COUNT);
          case FILES -> columns.ofFile();
        };
    new Combinations(options).check();
    return new Request(options, goal, chosen, false);
  }

  /** Has the columns that the options choose, or else {@code usual}; then {@code extra}. */
  public static Request ofMatches(Options options, List<Column> usual, List<Column> extra) {
    new Combinations(options).check();
    List<Column> chosen = options.find(ScanOptions.COLUMNS).map(Column::listed).orElse(usual);
    boolean snippet = options.isGivenAfter(ScanOptions.SNIPPET, ScanOptions.COLUMNS);
    return new Request(options, Goal.MATCHES, chosen, false)
        .adding(extra)
        .adding(options.get(ScanOptions.SHOW_LINE) ? List.of(Column.LINE_TEXT) : List.of())
        .adding(snippet ? Column.SNIPPET : List.of());
  }

  public Request withColumns(List<Column> chosen) {
    return new Request(options, goal, chosen, wantsStatistics);
  }

  public Request withOptions(Options others) {
    return new Request(others, goal, columns, wantsStatistics);
  }

  public Request withStatistics() {
    return new Request(options, goal, columns, true);
  }

  public long limit() {
    return options.find(ScanOptions.LIMIT).orElse(NO_LIMIT);
  }

  public boolean skipsUnreadable() {
    return options.get(ScanOptions.ON_ERROR) == ScanOptions.OnError.SKIP;
  }

  public boolean countsPatterns() {
    return wantsStatistics || hasRowPerName();
  }

  public boolean wantsLabels() {
    return goal == Goal.COUNT_BY_LABEL
        || hasRowPerLabel()
        || (wantsStatistics && options.hasLabels());
  }

  /**
   * Whether a row stands for a record or a member. Those can be too many for the driver to hold.
   */
  public boolean groupsMatches() {
    return goal == Goal.COUNT_BY_RECORD
        || (goal != Goal.MATCHES && columns.contains(Column.MEMBER));
  }

  /** Whether tasks make the rows, rather than the driver from their totals. */
  public boolean hasBlocks() {
    return goal == Goal.MATCHES || groupsMatches();
  }

  /** Whether a file's first match settles it. */
  public boolean stopsAtFirstMatch() {
    return goal == Goal.FILES && !groupsMatches();
  }

  /** Whether the answer may be known before the whole corpus is read. */
  public boolean mayStopEarly() {
    return goal == Goal.FILES || (limit() != NO_LIMIT && !hasRowPerName());
  }

  /** The columns that blocks hold. The record comes first, since it says how to read the others. */
  List<Column> storedColumns() {
    List<Column> first =
        options.has(ScanOptions.RECORDS) && goal != Goal.COUNT_BY_FILE && goal != Goal.FILES
            ? List.of(Column.RECORD)
            : List.of();
    return Columns.join(first, columns).stream().filter(column -> column != Column.PATH).toList();
  }

  /** What the rows need. */
  public MatchDetail detail() {
    int snippet = options.find(ScanOptions.SNIPPET).orElse(USUAL_SNIPPET).intValue();
    return new MatchDetail(
        columns.contains(Column.LINE),
        columns.contains(Column.CHAR_OFFSET),
        Collections.disjoint(columns, Column.SNIPPET) ? MatchDetail.NO_SNIPPET : snippet,
        // A base is a byte, so a sequence needs no counting.
        (columns.contains(Column.POSITION) || columns.contains(Column.END_POSITION))
            && !options.holdsSequences(),
        columns.contains(Column.ID),
        hasRowPerLabel(),
        columns.contains(Column.LINE_TEXT));
  }

  /**
   * What the cursor must work out: a {@link Sample} has its line and id, whatever the table has.
   */
  public MatchDetail detailWithStatistics() {
    MatchDetail rows = detail();
    return new MatchDetail(
        rows.lines() || (wantsStatistics && new Columns(options).exists(Column.LINE)),
        rows.characters(),
        rows.snippet(),
        rows.positions(),
        rows.ids() || wantsStatistics,
        rows.labels(),
        rows.lineText() || wantsStatistics);
  }

  /** From the options alone, so that a query which selects fewer columns has the same rows. */
  private boolean hasRowPerLabel() {
    return goal == Goal.MATCHES
        && options
            .find(ScanOptions.COLUMNS)
            .map(names -> Column.listed(names).contains(Column.LABEL))
            .orElse(options.hasLabels());
  }

  private boolean hasRowPerName() {
    return goal == Goal.COUNT_BY_PATTERN || goal == Goal.COUNT_BY_LABEL;
  }

  private Request adding(List<Column> more) {
    return withColumns(Columns.join(columns, more));
  }
}
