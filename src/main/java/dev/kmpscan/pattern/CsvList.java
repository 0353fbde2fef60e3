package dev.kmpscan.pattern;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.options.ScanOptions;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** A pattern file of CSV, as feeds publish it and spreadsheets save it. */
final class CsvList {
  private static final String DELIMITERS = ",;\t";
  private static final int LONGEST_PREAMBLE = 1000;
  private static final Set<String> EMPTY_IN_ZEEK = Set.of("-", "(empty)");
  private static final String MISFIT =
      "its cells do not fit the header, so its pattern may be wrong: check its quotes and the header";

  private static final String UNLIKE_OTHERS =
      "it has another number of cells than most rows, so its pattern may be wrong: check its quotes";
  private static final String NUMBER_AS_NAME =
      "is taken for the header, and a --pattern-field that is a number for a name in it: if there is no header, give --no-pattern-header";
  private static final String CR_LF =
      "its pattern has CR LF, which an editor may have made of LF as it did at the end of each row: end the rows in LF, or try --loose";

  private record Line(String text, long number, boolean followsCrLf) {}

  private final PatternFile file;
  private final ListReader text;
  private final List<String> fields;
  private final boolean hasHeader;
  private final List<CsvRows> byDelimiter;

  /** The lines that were read past a commented header, to confirm that it is the header. */
  private final Queue<Line> readAhead = new ArrayDeque<>();

  CsvList(PatternFile file, ListReader text) {
    this.file = file;
    this.text = text;
    this.fields = file.fields.named();
    this.hasHeader = !file.options.get(ScanOptions.NO_PATTERN_HEADER);
    this.byDelimiter =
        DELIMITERS
            .chars()
            .mapToObj(delimiter -> new CsvRows(file, text, (char) delimiter))
            .toList();
  }

  void read() throws IOException {
    CsvHeader header = hasHeader ? findHeader() : numberColumns();
    List<String> found =
        fields.stream().filter(field -> header.columnOf(field) != CsvHeader.ABSENT).toList();
    file.fields.note(found, header.names());
    if (hasHeader && found.stream().anyMatch(StringUtils::isNumeric)) {
      file.warn(Warning.harmless(file.nameOfLine(text.lineNumber()), NUMBER_AS_NAME));
    }
    List<Integer> columns = found.stream().map(header::columnOf).distinct().toList();
    Optional<String> labelField = file.options.find(ScanOptions.LABEL_FIELD);
    int labelColumn = labelField.map(header::columnOf).orElse(CsvHeader.ABSENT);
    if (labelField.isPresent() && labelColumn == CsvHeader.ABSENT) {
      throw file.noSuchField(List.of(labelField.get()), header.names());
    }
    for (Line line; (line = nextLine()) != null; ) {
      List<String> row = rowAt(line, header);
      if (!row.stream().allMatch(String::isBlank)) {
        String label = cell(row, labelColumn, header).strip();
        for (int column : columns) {
          String value = cell(row, column, header);
          file.addValue(value, label, line.number());
          if (value.contains("\r\n")
              && !value.matches("(?s).*[^\r]\n.*")
              && line.followsCrLf()
              && !file.options.comparesWords()) {
            file.warnOfLine(line.number(), CR_LF);
          }
        }
      }
    }
  }

  /**
   * Takes the delimiter under which the most rows at the start of the file have the same number of
   * cells, with a pattern field among them. Questions have commas and semicolons too, but not
   * equally many.
   */
  private CsvHeader numberColumns() throws IOException {
    String opening = text.opening();
    List<CsvHeader> readings = new ArrayList<>();
    for (CsvRows rows : byDelimiter) {
      rows.widths(opening).forEach(width -> readings.add(CsvHeader.numbered(width, rows)));
    }
    Map<CsvHeader, Long> rowsOf =
        readings.stream().collect(Collectors.groupingBy(same -> same, Collectors.counting()));
    long rows = readings.size() / byDelimiter.size();
    // A delimiter that the file does not have gives one cell in every row.
    Comparator<CsvHeader> byLikelihood =
        Comparator.comparing(
                (CsvHeader header) ->
                    header.names().size() > 1 && 2 * rowsOf.getOrDefault(header, 0L) > rows)
            .thenComparing(header -> header.hasAny(fields))
            .thenComparing(header -> rowsOf.getOrDefault(header, 0L))
            .thenComparing(header -> header.names().size());
    CsvHeader header =
        readings.stream().max(byLikelihood).orElse(CsvHeader.numbered(1, byDelimiter.get(0)));
    if (!header.hasAny(fields)) {
      throw file.noSuchField(fields, header.names());
    }
    return header;
  }

  /**
   * Finds the header: the first row, or else the last comment before that row that names a pattern
   * field. A title of one cell may come first. A later row is never taken for the header, because
   * it could hold a field's name as a value.
   */
  private CsvHeader findHeader() throws IOException {
    CsvHeader inComment = null;
    List<String> bestGuess = List.of();
    for (String line; text.lineNumber() < LONGEST_PREAMBLE && (line = text.readLine()) != null; ) {
      CsvHeader header = asHeader(line);
      boolean hasField = header.hasAny(fields);
      if (inComment != null) {
        readAhead.add(justRead(line));
      }
      if (line.startsWith("#")) {
        if (hasField) {
          inComment = header;
          readAhead.clear();
        }
        bestGuess = header.namedColumns() > 1 || bestGuess.isEmpty() ? header.names() : bestGuess;
      } else if (hasField
          && (inComment == null
              || header.equals(inComment)
              || inComment.names().size() != header.names().size())) {
        readAhead.clear();
        return header;
      } else if (inComment != null && header.namedColumns() > 0) {
        return fitted(inComment, line);
      } else if (header.namedColumns() > 1) {
        throw file.noSuchField(
            fields, bestGuess.size() == header.names().size() ? bestGuess : header.names());
      } else if (header.namedColumns() == 1 && bestGuess.isEmpty()) {
        bestGuess = header.names();
      }
    }
    if (inComment == null) {
      throw file.noSuchField(fields, bestGuess);
    }
    return inComment;
  }

  /**
   * Warns if a commented header has one name too many. A word before the names would shift every
   * column.
   */
  private CsvHeader fitted(CsvHeader inComment, String firstRow) throws FileFault {
    int cells = inComment.rows().cells(firstRow).size();
    CsvHeader header = inComment.fittedTo(cells);
    if (header.namedColumns() == cells + 1) {
      file.warnOfLine(text.lineNumber(), MISFIT);
    }
    return header;
  }

  /**
   * Splits a line by the delimiter that yields a pattern field. In a tie, the one with the most
   * cells wins.
   */
  private CsvHeader asHeader(String line) throws FileFault {
    List<CsvHeader> readings = new ArrayList<>();
    for (CsvRows rows : byDelimiter) {
      readings.add(CsvHeader.of(line, rows));
    }
    return Collections.max(
        readings,
        Comparator.comparing((CsvHeader header) -> header.hasAny(fields))
            .thenComparing(header -> header.names().size()));
  }

  private @Nullable Line nextLine() throws IOException {
    if (!readAhead.isEmpty()) {
      return readAhead.remove();
    }
    String line = text.readLine();
    return line == null ? null : justRead(line);
  }

  private Line justRead(String line) {
    return new Line(line, text.lineNumber(), text.previousLineEnd().equals("\r\n"));
  }

  /** The cells of the row that starts at this line. A comment has none. */
  private List<String> rowAt(Line line, CsvHeader header) throws IOException {
    if (hasHeader && line.text().startsWith("#")) {
      if (!isRow(line.text(), header)) {
        return List.of();
      }
      file.warn(
          Warning.harmless(
              file.nameOfLine(line.number()),
              "starts with # but has a row's cells, so it is searched: a comment has a space after its #"));
    }
    List<String> row = header.rows().row(line.text(), line.number());
    int width = header.names().size();
    boolean spills = row.stream().skip(width).anyMatch(cell -> !cell.isBlank());
    boolean spansLines = text.lineNumber() > line.number() && readAhead.isEmpty();
    boolean lacksCells = row.size() < width && !line.text().isBlank();
    if (spills || (spansLines && row.size() != width) || (lacksCells && !hasHeader)) {
      file.warnOfLine(line.number(), hasHeader ? MISFIT : UNLIKE_OTHERS);
    }
    return row;
  }

  /**
   * Whether a line that starts with {@code #} is more likely a row, such as {@code #1 campaign,x}.
   */
  private static boolean isRow(String line, CsvHeader header) throws FileFault {
    List<String> cells = CsvHeader.of(line, header.rows()).names();
    return !header.isZeek()
        && line.length() > 1
        && "# \t\"".indexOf(line.charAt(1)) < 0
        && cells.size() == header.names().size()
        && !cells.equals(header.names());
  }

  private static String cell(List<String> row, int column, CsvHeader header) {
    String cell = column >= 0 && column < row.size() ? row.get(column) : "";
    return header.isZeek() && EMPTY_IN_ZEEK.contains(cell) ? "" : cell;
  }
}
