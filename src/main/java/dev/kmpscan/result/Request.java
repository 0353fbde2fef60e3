package dev.kmpscan.result;

import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.scan.MatchDetail;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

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
    FILES
  }

  public Request {
    columns = List.copyOf(columns);
    if (Set.copyOf(columns).size() < columns.size()) {
      throw new UsageException("a column is named twice");
    }
  }

  public static Request of(Options options, Goal goal) {
    return switch (goal) {
      case MATCHES -> ofMatches(options, Column.DEFAULT, List.of());
      case COUNT_BY_FILE -> new Request(options, goal, List.of(Column.PATH, Column.COUNT), false);
      case COUNT_BY_PATTERN ->
          new Request(options, goal, List.of(Column.PATTERN, Column.COUNT), false);
      case FILES -> new Request(options, goal, List.of(Column.PATH), false);
    };
  }

  /** Has the columns that the options choose, or else {@code usual}; then {@code extra}. */
  public static Request ofMatches(Options options, List<Column> usual, List<Column> extra) {
    List<Column> chosen = options.find(ScanOptions.COLUMNS).map(Column::listed).orElse(usual);
    boolean snippet = options.isGivenAfter(ScanOptions.SNIPPET, ScanOptions.COLUMNS);
    return new Request(options, Goal.MATCHES, chosen, false)
        .adding(extra)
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
    return wantsStatistics || goal == Goal.COUNT_BY_PATTERN;
  }

  /** Whether the answer may be known before the whole corpus is read. */
  public boolean mayStopEarly() {
    return goal == Goal.FILES || (limit() != NO_LIMIT && goal != Goal.COUNT_BY_PATTERN);
  }

  /** What the rows need. */
  public MatchDetail detail() {
    int snippet = options.find(ScanOptions.SNIPPET).orElse(USUAL_SNIPPET).intValue();
    return new MatchDetail(
        columns.contains(Column.LINE),
        columns.contains(Column.CHAR_OFFSET),
        Collections.disjoint(columns, Column.SNIPPET) ? MatchDetail.NO_SNIPPET : snippet);
  }

  /** What the cursor must work out: statistics need snippets even if the table has none. */
  public MatchDetail detailWithStatistics() {
    MatchDetail detail = detail();
    return wantsStatistics && !detail.hasSnippet()
        ? new MatchDetail(detail.lines(), detail.characters(), TaskStatistics.CONTEXT)
        : detail;
  }

  private Request adding(List<Column> more) {
    return withColumns(Stream.concat(columns.stream(), more.stream()).distinct().toList());
  }
}
