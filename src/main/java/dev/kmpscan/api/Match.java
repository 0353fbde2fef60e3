package dev.kmpscan.api;

import dev.kmpscan.result.Column;
import dev.kmpscan.result.Rows;
import dev.kmpscan.sql.SqlRows;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One row of a scan. It has the columns that the scan asked for: by default the path, both offsets,
 * the pattern and the length. Asking for any other throws {@link IllegalStateException}.
 */
public final class Match implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * Stored for a record without an id, because null in {@link #values} means that the column was
   * not requested.
   */
  private static final Boolean NO_ID = false;

  /**
   * The values, by column index. This class is not a record, because Spark's Kryo cannot read
   * records.
   */
  private final @Nullable Serializable[] values = new Serializable[Column.NAMED.size()];

  Match(Rows row, List<Column> columns) {
    columns.forEach(
        column ->
            values[column.index()] = Objects.requireNonNullElse(SqlRows.value(row, column), NO_ID));
  }

  /** The file, fully qualified and not percent-encoded. */
  public String path() {
    return (String) get(Column.PATH);
  }

  /** The file as Spark's {@code _metadata.file_path} spells it, which is percent-encoded. */
  public String uri() {
    return (String) get(Column.URI);
  }

  /** The number of bytes before the match in the file's decompressed content. */
  public long offset() {
    return (Long) get(Column.OFFSET);
  }

  /** The offset plus the content lengths of all earlier files. */
  public long globalOffset() {
    return (Long) get(Column.GLOBAL_OFFSET);
  }

  /** The pattern as it was given. */
  public String pattern() {
    return (String) get(Column.PATTERN);
  }

  /** The length of the match in bytes. */
  public int length() {
    return (Integer) get(Column.LENGTH);
  }

  /** The line number, which is one more than the number of line feeds before the match. */
  public long line() {
    return (Long) get(Column.LINE);
  }

  /** The number of code points before the match in its file. */
  public long charOffset() {
    return (Long) get(Column.CHAR_OFFSET);
  }

  /** The text just before the match. */
  public String before() {
    return (String) get(Column.BEFORE);
  }

  /** The matched text. */
  public String match() {
    return (String) get(Column.MATCH);
  }

  /** The text just after the match. */
  public String after() {
    return (String) get(Column.AFTER);
  }

  /** The line in which the match starts, cut to 200 characters on each side of the match. */
  public String lineText() {
    return (String) get(Column.LINE_TEXT);
  }

  /** The label of the pattern that matched. */
  public String label() {
    return (String) get(Column.LABEL);
  }

  /** The strand of a match in a sequence: {@code +} or {@code -}. */
  public String strand() {
    return (String) get(Column.STRAND);
  }

  /** How many bases of a match in a sequence differ from the pattern's. */
  public int mismatches() {
    return (Integer) get(Column.MISMATCHES);
  }

  /** The bases of a match in a sequence, as they read on its strand. */
  public String site() {
    return (String) get(Column.SITE);
  }

  /** The name of the archive member that holds the match, or an empty string. */
  public String member() {
    return (String) get(Column.MEMBER);
  }

  /** The number of the record in its file, counted from 1. */
  public long record() {
    return (Long) get(Column.RECORD);
  }

  /** The record's id, or null if it has none. */
  public @Nullable String id() {
    return get(Column.ID) instanceof String id ? id : null;
  }

  /** The path of the value that holds the match, such as {@code messages[2].content}. */
  public String field() {
    return (String) get(Column.FIELD);
  }

  /** The number of code points, or bases in a sequence, before the match in its value. */
  public long position() {
    return (Long) get(Column.POSITION);
  }

  /** The position just past the end of the match, counted like {@link #position}. */
  public long endPosition() {
    return (Long) get(Column.END_POSITION);
  }

  /** The distinct labels that matched in a whole line or record, or else the patterns. */
  public List<String> labels() {
    return List.of((String[]) get(Column.LABELS));
  }

  /** A whole line without its line end, or a whole record as it is stored. */
  public String text() {
    return (String) get(Column.TEXT);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Match that && Arrays.deepEquals(values, that.values);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(values);
  }

  @Override
  public String toString() {
    return Column.NAMED.stream()
        .filter(column -> values[column.index()] != null)
        .map(
            column ->
                column.label()
                    + "="
                    + (column == Column.ID
                        ? id()
                        : column == Column.LABELS ? labels() : get(column)))
        .toList()
        .toString();
  }

  private Serializable get(Column column) {
    Serializable value = values[column.index()];
    if (value == null) {
      throw new IllegalStateException("the scan did not ask for the column " + column.label());
    }
    return value;
  }
}
