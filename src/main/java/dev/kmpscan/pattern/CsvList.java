package dev.kmpscan.pattern;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.options.ScanOptions;
import java.io.IOException;
import java.io.StringReader;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.input.SequenceReader;

/** A pattern file of CSV, as feeds publish it and spreadsheets save it. */
final class CsvList {
  private static final String DELIMITERS = ",;\t";

  /** Is added as a last row. If it does not come out as one, a quote has swallowed it. */
  private static final String LAST_ROW = "\uffff";

  private static final int MOST_COLUMNS = 16_384;
  private static final int LONGEST_PREAMBLE = 1000;

  /** A line that may name the columns, split in one way. */
  private record Header(List<String> names, char delimiter) {}

  private final PatternFile file;
  private final ListReader text;
  private final String field;
  private final List<CsvParser> parsers =
      DELIMITERS.chars().mapToObj(delimiter -> parser((char) delimiter)).toList();

  /** The first row, if the header was a comment and so only that row showed it to be the last. */
  private String firstRow = "";

  CsvList(PatternFile file, ListReader text) {
    this.file = file;
    this.text = text;
    this.field = file.options.get(ScanOptions.PATTERN_FIELD);
  }

  void read() throws IOException {
    try {
      readRows(findHeader());
    } catch (TextParsingException e) {
      Throwable cause = FileFault.behind(e);
      if (cause instanceof UsageException refusal) {
        throw refusal;
      }
      throw cause instanceof IOException fault
          ? fault
          : file.fault(
              text.lineNumber(), "a row has too many cells, or a quote that is never closed");
    }
  }

  /**
   * The header is the first row, or else the last comment before it that has the field. A title of
   * one cell may stand above it. No later row can be: it could hold the field's name as a value.
   */
  private Header findHeader() throws IOException {
    Header inComment = null;
    Header lastComment = new Header(List.of(), ',');
    for (String line; text.lineNumber() < LONGEST_PREAMBLE && (line = text.readLine()) != null; ) {
      boolean isComment = line.startsWith("#");
      Header header = split(line.replaceFirst("^#+", ""));
      long cells = header.names().stream().filter(name -> !name.isEmpty()).count();
      if (isComment) {
        inComment = header.names().contains(field) ? header : inComment;
        lastComment = cells > 1 || lastComment.names().isEmpty() ? header : lastComment;
      } else if (header.names().contains(field)
          && (inComment == null
              || header.equals(inComment)
              || inComment.names().size() != header.names().size())) {
        return header;
      } else if (inComment != null && cells > 0) {
        firstRow = line + "\n";
        return inComment;
      } else if (cells > 1) {
        throw file.noSuchField(
            field,
            (lastComment.names().size() == header.names().size() ? lastComment : header).names());
      } else if (cells == 1 && lastComment.names().isEmpty()) {
        lastComment = header;
      }
    }
    if (inComment != null) {
      return inComment;
    }
    throw file.noSuchField(field, lastComment.names());
  }

  /** By the delimiter that shows the field, and among equals by the one that gives most cells. */
  private Header split(String line) {
    return IntStream.range(0, parsers.size())
        .mapToObj(
            i ->
                new Header(
                    Stream.ofNullable(parsers.get(i).parseLine(line + "\n"))
                        .flatMap(Stream::of)
                        .map(String::strip)
                        .toList(),
                    DELIMITERS.charAt(i)))
        .max(
            Comparator.comparing((Header header) -> header.names().contains(field))
                .thenComparing(header -> header.names().size()))
        .orElseThrow();
  }

  private void readRows(Header header) throws IOException {
    int column = header.names().indexOf(field);
    Optional<String> labelField = file.options.find(ScanOptions.LABEL_FIELD);
    int labelColumn = labelField.map(header.names()::indexOf).orElse(MOST_COLUMNS);
    if (labelColumn < 0) {
      throw file.noSuchField(labelField.orElseThrow(), header.names());
    }
    long linesBefore = text.lineNumber() - (firstRow.isEmpty() ? 0 : 1);
    CsvParser parser = parsers.get(DELIMITERS.indexOf(header.delimiter()));
    parser.beginParsing(
        new SequenceReader(new StringReader(firstRow), text, new StringReader(LAST_ROW + "\n")));
    for (String[] row; (row = parser.parseNext()) != null; ) {
      if (row[0].equals(LAST_ROW)) {
        return;
      }
      long breaks = Stream.of(row).flatMapToInt(String::chars).filter(next -> next == '\n').count();
      long line = linesBefore + parser.getContext().currentLine() - breaks;
      if (row[row.length - 1].contains(LAST_ROW)) {
        // The row has all the lines from its own to the last.
        long lines = String.join("", row).lines().count() - 1;
        throw file.fault(text.lineNumber() - lines + 1, "a quote is never closed");
      }
      boolean spills = Stream.of(row).skip(header.names().size()).anyMatch(cell -> !cell.isBlank());
      if (spills || (breaks > 0 && row.length != header.names().size())) {
        file.warn(
            Warning.hiding(
                file.name + ": line " + line,
                "its cells do not fit the header, so its pattern may be wrong: check its quotes"));
      }
      if (!Stream.of(row).allMatch(String::isBlank)) {
        file.addValue(
            column < row.length ? row[column] : "",
            labelColumn < row.length ? row[labelColumn].strip() : null,
            line);
      }
    }
    throw file.fault(text.lineNumber(), "a quote is never closed");
  }

  private static CsvParser parser(char delimiter) {
    CsvParserSettings settings = new CsvParserSettings();
    settings.getFormat().setDelimiter(delimiter);
    settings.getFormat().setLineSeparator("\n");
    settings.setIgnoreTrailingWhitespaces(false);
    settings.setNullValue("");
    settings.setEmptyValue("");
    settings.setMaxColumns(MOST_COLUMNS);
    settings.setMaxCharsPerColumn(Patterns.LONGEST + 1);
    settings.setInputBufferSize(64 << 10);
    settings.setReadInputOnSeparateThread(false);
    return new CsvParser(settings);
  }
}
