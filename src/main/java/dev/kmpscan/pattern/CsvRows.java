package dev.kmpscan.pattern;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.Warning;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Reads the rows of a CSV list. A line can be a comment only between rows, so this class joins the
 * lines of each row itself and passes univocity one row at a time. It also asks univocity whether a
 * quote is still open.
 */
final class CsvRows {
  /**
   * A sentinel cell that is appended to a line. If it is not parsed as a cell of its own, a quote
   * is still open.
   */
  private static final String END = "\uffff";

  private static final int MOST_COLUMNS = 16_384;
  private static final String ESCAPED_QUOTE = "\\\"";

  private final PatternFile file;
  private final ListReader text;
  private final char delimiter;
  private final Pattern standardRow;
  private final Pattern rowWithBackslashes;
  private CsvParser parser;
  private boolean usesBackslashes;

  CsvRows(PatternFile file, ListReader text, char delimiter) {
    this.file = file;
    this.text = text;
    this.delimiter = delimiter;
    this.parser = parser('"');
    this.standardRow = rowOf("[^\"]++|\"\"");
    this.rowWithBackslashes = rowOf("[^\"\\\\]++|\\\\.");
  }

  /** The cells of one line, whether or not its quotes are closed. */
  List<String> cells(String line) throws FileFault {
    try {
      String[] cells = parser.parseLine(line + "\n");
      return cells == null ? List.of() : List.of(cells);
    } catch (TextParsingException e) {
      throw file.fault(text.lineNumber(), "a row has more than 16,384 cells");
    }
  }

  /** How many cells each row of a text has. Blank lines are left out. */
  List<Integer> widths(String rows) {
    try {
      return parser('"').parseAll(new StringReader(rows.replaceAll("\r\n?", "\n"))).stream()
          .map(row -> row.length)
          .toList();
    } catch (TextParsingException tooManyCells) {
      return List.of();
    }
  }

  /** The cells of the row that starts with this line. It reads on while a quote is open. */
  List<String> row(String firstLine, long number) throws IOException {
    noticeBackslashes(firstLine, number);
    List<String> cells = cells(firstLine + delimiter + END);
    String row = firstLine;
    if (isOpen(cells)) {
      row = joinLines(firstLine, number);
      cells = cells(row + delimiter + END);
    }
    if (!usesBackslashes && row.contains(ESCAPED_QUOTE) && !standardRow.matcher(row).matches()) {
      file.warnOfLine(
          number, "it has \\\" where CSV has two quotes, so its pattern may be wrong: write \"\"");
    }
    return cells.subList(0, cells.size() - 1);
  }

  private String joinLines(String firstLine, long number) throws IOException {
    StringBuilder row = new StringBuilder(firstLine);
    String line;
    do {
      line = text.readLine();
      if (line == null || row.length() + line.length() > ListReader.LONGEST_LINE) {
        throw file.fault(
            number, "a quote is never closed" + (line == null ? "" : " within 16 Mi characters"));
      }
      row.append(text.previousLineEnd()).append(line);
    } while (isOpen(cells('"' + line + delimiter + END)));
    return row.toString();
  }

  /**
   * Spark and MySQL write a quote inside a cell as {@code \"}. The first such row switches the
   * parser to that dialect.
   */
  private void noticeBackslashes(String line, long number) {
    if (!usesBackslashes
        && line.contains(ESCAPED_QUOTE)
        && !standardRow.matcher(line).matches()
        && rowWithBackslashes.matcher(line).matches()) {
      usesBackslashes = true;
      parser = parser('\\');
      file.warn(
          Warning.harmless(
              file.nameOfLine(number),
              "from here on, \\\" in a quoted cell is read as a quote, as Spark writes it"));
    }
  }

  private static boolean isOpen(List<String> cells) {
    return !cells.get(cells.size() - 1).equals(END);
  }

  /** Matches a whole row in which each quoted cell is a run of {@code piece}. */
  private Pattern rowOf(String piece) {
    String cell = "(?: *+\"(?:%s)*+\" *+|(?! *\")[^%c]*+)".formatted(piece, delimiter);
    return Pattern.compile("%s(?:%c%1$s)*+".formatted(cell, delimiter), Pattern.DOTALL);
  }

  private CsvParser parser(char escape) {
    CsvParserSettings settings = new CsvParserSettings();
    settings.getFormat().setDelimiter(delimiter);
    settings.getFormat().setLineSeparator("\n");
    settings.getFormat().setQuoteEscape(escape);
    settings.getFormat().setCharToEscapeQuoteEscaping(escape);
    settings.setCommentProcessingEnabled(false);
    settings.setIgnoreTrailingWhitespaces(false);
    settings.setNullValue("");
    settings.setEmptyValue("");
    settings.setMaxColumns(MOST_COLUMNS + 1);
    settings.setMaxCharsPerColumn(-1);
    settings.setInputBufferSize(64 << 10);
    settings.setReadInputOnSeparateThread(false);
    return new CsvParser(settings);
  }
}
