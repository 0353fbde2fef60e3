package dev.kmpscan.result;

import static dev.kmpscan.result.Column.CHAR_OFFSET;
import static dev.kmpscan.result.Column.END_POSITION;
import static dev.kmpscan.result.Column.FIELD;
import static dev.kmpscan.result.Column.GLOBAL_OFFSET;
import static dev.kmpscan.result.Column.ID;
import static dev.kmpscan.result.Column.LENGTH;
import static dev.kmpscan.result.Column.LINE;
import static dev.kmpscan.result.Column.MEMBER;
import static dev.kmpscan.result.Column.OFFSET;
import static dev.kmpscan.result.Column.PATH;
import static dev.kmpscan.result.Column.PATTERN;
import static dev.kmpscan.result.Column.POSITION;
import static dev.kmpscan.result.Column.RECORD;

import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.RecordFormat;
import dev.kmpscan.options.ScanOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Which columns a scan has unless it is told otherwise, and which it cannot have. */
public record Columns(Options options) {
  private static final List<Column> IN_FILE =
      List.of(OFFSET, GLOBAL_OFFSET, LENGTH, LINE, CHAR_OFFSET);
  private static final List<Column> IN_RECORD = List.of(RECORD, ID, FIELD, POSITION, END_POSITION);
  private static final List<Column> IN_SEQUENCE =
      List.of(Column.STRAND, Column.MISMATCHES, Column.SITE);
  private static final List<Column> ONLY_WHOLE = List.of(Column.LABELS, Column.TEXT);
  private static final List<Column> OF_WHOLE =
      join(List.of(PATH, Column.URI, MEMBER, LINE, RECORD, ID), ONLY_WHOLE);

  /** Whether the options choose columns, or add some. */
  public static boolean arePickedIn(Options options) {
    return Stream.of(ScanOptions.COLUMNS, ScanOptions.SNIPPET, ScanOptions.SHOW_LINE)
        .anyMatch(options::has);
  }

  /** The default in the formats that programs read: JSON Lines, CSV and Parquet. */
  public List<Column> usual() {
    if (isWhole()) {
      return withMember(
          join(
              options.has(ScanOptions.RECORDS) ? List.of(PATH, RECORD, ID) : List.of(PATH, LINE),
              ONLY_WHOLE));
    }
    return ofMatches(List.of(OFFSET, GLOBAL_OFFSET, PATTERN, LENGTH));
  }

  /** The default in the text format, which is like grep's output. */
  public List<Column> forText(boolean lineNumbers) {
    if (isWhole()) {
      return withMember(
          lineNumbers ? List.of(PATH, LINE, Column.TEXT) : List.of(PATH, Column.TEXT));
    }
    Column shown = options.get(ScanOptions.SHOW_LINE) ? Column.LINE_TEXT : PATTERN;
    return ofMatches(lineNumbers ? List.of(LINE, OFFSET, PATTERN) : List.of(OFFSET, PATTERN))
        .stream()
        .map(column -> column == PATTERN ? shown : column)
        .toList();
  }

  /** The fields of BED6, except for the score, which is always 0. */
  public List<Column> forBed() {
    return List.of(
        ID, POSITION, END_POSITION, options.hasLabels() ? Column.LABEL : PATTERN, Column.STRAND);
  }

  /**
   * The data source's columns. It offers more, since those that a query leaves out cost nothing.
   */
  public List<Column> forTable() {
    return isWhole() ? usual() : join(usual(), IN_FILE).stream().filter(this::exists).toList();
  }

  /** With {@code --archives}, adds {@code member} after a leading {@code path}. */
  List<Column> withMember(List<Column> columns) {
    return options.get(ScanOptions.ARCHIVES) && columns.indexOf(PATH) == 0
        ? join(List.of(PATH, MEMBER), columns)
        : columns;
  }

  /** Those of {@code --columns}, or else {@code usual}; then {@code extra} and what options add. */
  List<Column> chosen(List<Column> usual, List<Column> extra) {
    List<Column> chosen = options.find(ScanOptions.COLUMNS).map(Column::listed).orElse(usual);
    check(chosen);
    chosen = join(chosen, extra);
    chosen = options.get(ScanOptions.SHOW_LINE) ? join(chosen, List.of(Column.LINE_TEXT)) : chosen;
    boolean hasSnippet = options.isGivenAfter(ScanOptions.SNIPPET, ScanOptions.COLUMNS);
    return hasSnippet ? join(chosen, Column.SNIPPET) : chosen;
  }

  void check(List<Column> chosen) {
    if (Set.copyOf(chosen).size() < chosen.size()) {
      throw new UsageException("a column is named twice");
    }
    for (Column column : chosen) {
      if (!exists(column)) {
        throw new UsageException(
            "there is no column " + column.label() + " here: " + whyNot(column));
      }
    }
  }

  private String whyNot(Column column) {
    if (!fitsRows(column)) {
      return isWhole() ? "with --whole, a row is a line or a record" : "only --whole has it";
    }
    return IN_FILE.contains(column)
        ? "Parquet's values have no place in the file"
        : "only --records has it" + (IN_SEQUENCE.contains(column) ? ", for sequences" : "");
  }

  private boolean fitsRows(Column column) {
    return isWhole() ? OF_WHOLE.contains(column) : !ONLY_WHOLE.contains(column);
  }

  private boolean isWhole() {
    return options.get(ScanOptions.WHOLE);
  }

  static List<Column> join(List<Column> first, List<Column> more) {
    return Stream.concat(first.stream(), more.stream()).distinct().toList();
  }

  private List<Column> ofMatches(List<Column> ofBytes) {
    List<Column> found =
        options.has(ScanOptions.RECORDS)
            ? List.of(
                RECORD,
                ID,
                options.holdsSequences() ? Column.STRAND : FIELD,
                POSITION,
                END_POSITION,
                PATTERN)
            : ofBytes;
    List<Column> all = new ArrayList<>(join(withMember(List.of(PATH)), found));
    if (options.hasLabels()) {
      all.add(Column.LABEL);
    }
    if (options.has(ScanOptions.MISMATCHES)) {
      all.add(Column.MISMATCHES);
    }
    return all;
  }

  public boolean exists(Column column) {
    if (!fitsRows(column)) {
      return false;
    }
    if (IN_SEQUENCE.contains(column)) {
      return options.holdsSequences();
    }
    return IN_FILE.contains(column)
        ? !options.reads(RecordFormat.PARQUET)
        : options.has(ScanOptions.RECORDS) || !IN_RECORD.contains(column);
  }
}
