package dev.kmpscan.pattern;

import dev.kmpscan.diagnostic.FileFault;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The names of the columns of a CSV list.
 *
 * @param rows the reader for the delimiter that separates these names
 * @param isZeek whether the line was Zeek's {@code #fields}
 */
record CsvHeader(List<String> names, CsvRows rows, boolean isZeek) {
  static final int ABSENT = -1;

  /** Reads a line as a header, also one that is written as a comment. */
  static CsvHeader of(String line, CsvRows rows) throws FileFault {
    boolean isZeek = line.startsWith("#fields\t");
    String names = line.replaceFirst(isZeek ? "^#fields\t" : "^#+", "");
    return new CsvHeader(rows.cells(names).stream().map(String::strip).toList(), rows, isZeek);
  }

  /** For a file without a header. */
  static CsvHeader numbered(int columns, CsvRows rows) {
    return new CsvHeader(
        IntStream.rangeClosed(1, columns).mapToObj(String::valueOf).toList(), rows, false);
  }

  /** Finds a column by name. A name in another case is accepted if only one column has it. */
  int columnOf(String field) {
    int[] alike =
        IntStream.range(0, names.size())
            .filter(i -> names.get(i).equalsIgnoreCase(field))
            .toArray();
    return alike.length == 1 ? alike[0] : names.indexOf(field);
  }

  boolean hasAny(List<String> fields) {
    return fields.stream().anyMatch(field -> columnOf(field) != ABSENT);
  }

  long namedColumns() {
    return names.stream().filter(name -> !name.isEmpty()).count();
  }

  /**
   * Drops the empty first name of a header such as {@code #,a,b}, if the rows have no cell for it.
   */
  CsvHeader fittedTo(int cellsOfRow) {
    return names.size() == cellsOfRow + 1 && names.get(0).isEmpty()
        ? new CsvHeader(names.subList(1, names.size()), rows, isZeek)
        : this;
  }
}
