package dev.kmpscan.result;

import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.scan.MatchDetail;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The table that a scan is asked for.
 *
 * @param snippet characters in the columns {@code before} and {@code after}
 * @param limit the most rows wanted
 * @param statistics whether an {@link RunStatistics} is wanted beside the table
 */
public record Request(Goal goal, List<Column> columns, int snippet, long limit, boolean statistics)
    implements Serializable {
  public static final long NO_LIMIT = Long.MAX_VALUE;
  private static final int USUAL_SNIPPET = 40;
  private static final int LONGEST_SNIPPET = 100_000;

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
    if (snippet < 0 || snippet > LONGEST_SNIPPET) {
      throw new UsageException("a snippet has 0 to 100,000 characters on each side");
    }
    if (limit < 0) {
      throw new UsageException("a limit cannot be negative");
    }
  }

  /** Every row of a goal, with its usual columns. */
  public static Request of(Goal goal) {
    List<Column> columns =
        switch (goal) {
          case MATCHES -> Column.DEFAULT;
          case COUNT_BY_FILE -> List.of(Column.PATH, Column.COUNT);
          case COUNT_BY_PATTERN -> List.of(Column.PATTERN, Column.COUNT);
          case FILES -> List.of(Column.PATH);
        };
    return new Request(goal, columns, USUAL_SNIPPET, NO_LIMIT, false);
  }

  public Request withColumns(List<Column> chosen) {
    return new Request(goal, chosen, snippet, limit, statistics);
  }

  /** Appends those columns that it does not have yet. */
  public Request adding(List<Column> more) {
    return withColumns(Stream.concat(columns.stream(), more.stream()).distinct().toList());
  }

  /** Adds the snippet's columns too. */
  public Request withSnippet(int characters) {
    return new Request(goal, columns, characters, limit, statistics).adding(Column.SNIPPET);
  }

  public Request withLimit(long rows) {
    return new Request(goal, columns, snippet, rows, statistics);
  }

  public Request withStatistics() {
    return new Request(goal, columns, snippet, limit, true);
  }

  public boolean countsPatterns() {
    return statistics || goal == Goal.COUNT_BY_PATTERN;
  }

  /** Whether the answer may be known before the whole corpus is read. */
  public boolean mayStopEarly() {
    return goal == Goal.FILES || (limit != NO_LIMIT && goal != Goal.COUNT_BY_PATTERN);
  }

  public MatchDetail detail() {
    return new MatchDetail(
        columns.contains(Column.LINE),
        columns.contains(Column.CHAR_OFFSET),
        Collections.disjoint(columns, Column.SNIPPET) ? MatchDetail.NO_SNIPPET : snippet);
  }

  /** What the cursor must work out: a statistics needs snippets even if the table has none. */
  public MatchDetail detailWithStatistics() {
    MatchDetail detail = detail();
    return statistics && !detail.hasSnippet()
        ? new MatchDetail(detail.lines(), detail.characters(), TaskStatistics.CONTEXT)
        : detail;
  }
}
