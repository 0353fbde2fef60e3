package dev.kmpscan.format;

import dev.kmpscan.result.Column;
import dev.kmpscan.result.Rows;
import dev.kmpscan.scan.Line;
import dev.kmpscan.text.Escapes;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Text, JSON Lines, CSV and BED: a line a row, in UTF-8. They differ only in punctuation and
 * escapes.
 */
public final class LineWriter implements RowWriter {
  private static final String HIGHLIGHT = "\033[1;31m";
  private static final String PLAIN = "\033[0m";
  private static final String IN_ARCHIVE = "!/";
  private static final byte[] NULL = utf8("null");
  private static final byte[] NOTHING = {};
  private static final int LONGEST_NUMBER = 19;

  private final OutputStream out;
  private final Style style;
  private final Cell[] cells;
  private final byte[] lineEnd;
  private final boolean highlights;
  private final byte[] buffer = new byte[64 << 10];
  private int size;

  public LineWriter(OutputStream out, Style style) throws IOException {
    this.out = out;
    this.style = style;
    this.highlights =
        style.device() == Style.Device.COLOUR_TERMINAL && style.format() == Format.TEXT;
    List<Column> columns = style.columns();
    this.cells = new Cell[columns.size()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = new Cell(columns.get(i), utf8(punctuationBefore(i)));
    }
    this.lineEnd = utf8(style.format() == Format.JSONL ? "}\n" : "\n");
    if (style.format() == Format.CSV) {
      put(utf8(columns.stream().map(Column::label).collect(Collectors.joining(",", "", "\n"))));
    }
  }

  @Override
  public void write(Rows row) throws IOException {
    for (Cell cell : cells) {
      if (cell.followsPath && row.text(cell.column).isEmpty()) {
        continue;
      }
      put(cell.punctuation);
      if (row.isNull(cell.column)) {
        put(style.format() == Format.JSONL ? NULL : NOTHING);
      } else if (cell.column == Column.LINE_TEXT && highlights) {
        put(utf8(highlighted(row.line())));
      } else if (cell.column.type() == Column.Type.TEXT) {
        put(cell.encode(row.text(cell.column)));
      } else if (cell.column.type() == Column.Type.TEXT_LIST) {
        put(utf8(list(cell.column, row.texts(cell.column))));
      } else if (cell.column.type() == Column.Type.DOUBLE) {
        put(utf8(BigDecimal.valueOf(row.fraction(cell.column)).toPlainString()));
      } else {
        put(row.number(cell.column));
      }
    }
    put(lineEnd);
  }

  public void flush() throws IOException {
    int pending = size;
    size = 0;
    if (pending > 0) {
      out.write(buffer, 0, pending);
    }
  }

  @Override
  public void close() throws IOException {
    try (out) {
      flush();
    }
  }

  private String punctuationBefore(int index) {
    Column column = style.columns().get(index);
    if (style.format() == Format.JSONL) {
      return (index == 0 ? "{\"" : ",\"") + column.label() + "\":";
    }
    if (index == 0) {
      return "";
    }
    if (style.format() == Format.CSV) {
      return ",";
    }
    if (style.format() == Format.BED) {
      // BED has a score before the strand. It is always 0.
      return column == Column.STRAND ? "\t0\t" : "\t";
    }
    if (column == Column.MEMBER && style.columns().get(index - 1) == Column.PATH) {
      return IN_ARCHIVE;
    }
    // The parts of a snippet read as the one text that they are.
    int part = Column.SNIPPET.indexOf(column);
    return part > 0 && style.columns().get(index - 1) == Column.SNIPPET.get(part - 1) ? "" : ":";
  }

  /** A JSON array, in every format. */
  private String list(Column column, List<String> texts) {
    String array = texts.stream().map(Escapes::forJson).collect(Collectors.joining(",", "[", "]"));
    return style.format() == Format.JSONL ? array : escape(column, array);
  }

  private String escape(Column column, String text) {
    if (style.format() == Format.JSONL) {
      return Escapes.forJson(text);
    }
    if (style.format() == Format.CSV) {
      // A strand is our own text, and a lone sign is no formula.
      return column == Column.STRAND
          ? text
          : Escapes.forCsv(style.device() == Style.Device.FILE ? text : Escapes.forTerminal(text));
    }
    if (column == Column.TEXT) {
      // Tabs are harmless, and separate the fields of many logs.
      return Stream.of(text.split("\t", -1))
          .map(Escapes::forTerminal)
          .collect(Collectors.joining("\t"));
    }
    String shown = Escapes.forTerminal(column == Column.PATH ? style.paths().show(text) : text);
    Column matched = style.columns().contains(Column.MATCH) ? Column.MATCH : Column.PATTERN;
    return highlights && column == matched ? HIGHLIGHT + shown + PLAIN : shown;
  }

  private static String highlighted(Line line) {
    String text = line.text();
    return Escapes.forTerminal(text.substring(0, line.from()))
        + HIGHLIGHT
        + Escapes.forTerminal(text.substring(line.from(), line.to()))
        + PLAIN
        + Escapes.forTerminal(text.substring(line.to()));
  }

  private void put(byte[] bytes) throws IOException {
    if (bytes.length > buffer.length - size) {
      flush();
    }
    if (bytes.length > buffer.length) {
      out.write(bytes);
    } else {
      System.arraycopy(bytes, 0, buffer, size, bytes.length);
      size += bytes.length;
    }
  }

  private void put(long number) throws IOException {
    if (buffer.length - size < LONGEST_NUMBER) {
      flush();
    }
    int digits = 1;
    for (long bound = 10; digits < LONGEST_NUMBER && number >= bound; bound *= 10) {
      digits++;
    }
    long rest = number;
    for (int at = size + digits - 1; at >= size; at--, rest /= 10) {
      buffer[at] = (byte) ('0' + rest % 10);
    }
    size += digits;
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  /** A column, and its last value as written: paths and patterns mostly repeat. */
  private final class Cell {
    final Column column;
    final byte[] punctuation;

    /**
     * Whether this is an archive member that is printed as part of the path, and so is left out for
     * other files.
     */
    final boolean followsPath;

    private String text = "";
    private byte[] encoded;

    Cell(Column column, byte[] punctuation) {
      this.column = column;
      this.punctuation = punctuation;
      this.followsPath = Arrays.equals(punctuation, utf8(IN_ARCHIVE));
      this.encoded = utf8(escape(column, text));
    }

    byte[] encode(String value) {
      if (!value.equals(text)) {
        text = value;
        encoded = utf8(escape(column, value));
      }
      return encoded;
    }
  }
}
