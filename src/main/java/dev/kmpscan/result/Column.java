package dev.kmpscan.result;

import dev.kmpscan.diagnostic.UsageException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The columns of results. Their names and types are public behaviour. */
public enum Column {
  PATH(Type.TEXT),
  OFFSET(Type.LONG),
  GLOBAL_OFFSET(Type.LONG),
  PATTERN(Type.TEXT),
  LENGTH(Type.INT),
  LINE(Type.LONG),
  CHAR_OFFSET(Type.LONG),
  BEFORE(Type.TEXT),
  MATCH(Type.TEXT),
  AFTER(Type.TEXT),
  LINE_TEXT(Type.TEXT),
  LABEL(Type.TEXT),
  MEMBER(Type.TEXT),
  RECORD(Type.LONG),
  ID(Type.TEXT),
  FIELD(Type.TEXT),
  POSITION(Type.LONG),
  END_POSITION(Type.LONG),
  STRAND(Type.TEXT),
  LABELS(Type.TEXT_LIST),
  TEXT(Type.TEXT),
  MISMATCHES(Type.INT),
  SITE(Type.TEXT),
  URI(Type.TEXT),
  COUNT(Type.LONG),
  NGRAMS(Type.LONG),
  LABEL_NGRAMS(Type.LONG),
  COVERAGE(Type.DOUBLE);

  /** How a value is stored. */
  public enum Type {
    TEXT,
    TEXT_LIST,
    LONG,
    INT,
    DOUBLE
  }

  public static final List<Column> SNIPPET = List.of(BEFORE, MATCH, AFTER);

  /** The columns that users can pick, whether a row is a match or a whole line or record. */
  public static final List<Column> NAMED =
      Arrays.stream(values()).takeWhile(column -> column != COUNT).toList();

  private final Type type;

  Column(Type type) {
    this.type = type;
  }

  public static Column named(String label) {
    List<String> labels = NAMED.stream().map(Column::label).toList();
    if (!labels.contains(label)) {
      throw new UsageException(
          "there is no column '" + label + "': choose from " + String.join(", ", labels));
    }
    return NAMED.get(labels.indexOf(label));
  }

  /** The column that has this label, whether or not users can pick it. */
  public static Column withLabel(String label) {
    return valueOf(label.toUpperCase(Locale.ROOT));
  }

  /** The columns of a comma-separated list of labels. */
  public static List<Column> listed(String labels) {
    return labels.isEmpty()
        ? List.of()
        : Arrays.stream(labels.split(",", -1)).map(label -> named(label.strip())).toList();
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** An index into arrays by column. It may change between releases, so it must never be stored. */
  @SuppressWarnings("EnumOrdinal")
  public int index() {
    return ordinal();
  }

  public boolean isNullable() {
    return this == ID;
  }

  public Type type() {
    return type;
  }
}
