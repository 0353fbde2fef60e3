package dev.kmpscan.sql;

import dev.kmpscan.listing.Selection;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.result.Column;
import dev.kmpscan.result.Request;
import dev.kmpscan.store.CorpusFile;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.sources.Filter;

/**
 * What Spark has pushed down to the source, and the scan that follows from it.
 *
 * @param table the request for all the table's rows and columns
 * @param limit the most rows wanted, counted after the filters
 */
record PushedQuery(Request table, List<Column> columns, List<Filter> filters, long limit) {
  Request request() {
    Request request = table.withColumns(scannedColumns());
    long rows = Math.min(limit, table.limit());
    return rowFilters().isEmpty()
        ? request.withOptions(request.options().with(ScanOptions.LIMIT, rows))
        : request;
  }

  Selection selection() {
    Conditions.Condition condition = Conditions.all(filters);
    return files -> {
      List<CorpusFile> wanted =
          files.stream().filter(file -> condition.mayHoldIn(file.path())).toList();
      return needsEarlierFiles() && !wanted.isEmpty()
          ? files.subList(0, files.indexOf(wanted.get(wanted.size() - 1)) + 1)
          : wanted;
    };
  }

  /**
   * The filters that must be tested on each row, because choosing the files does not already apply
   * them.
   */
  List<Filter> rowFilters() {
    return filters.stream()
        .filter(
            filter ->
                needsEarlierFiles() || columnsOf(filter).anyMatch(column -> column != Column.PATH))
        .toList();
  }

  /** Whether the rows of a file depend on those before it. */
  private boolean needsEarlierFiles() {
    return scannedColumns().contains(Column.GLOBAL_OFFSET) || table.limit() != Request.NO_LIMIT;
  }

  private List<Column> scannedColumns() {
    return Stream.concat(columns.stream(), filters.stream().flatMap(PushedQuery::columnsOf))
        .distinct()
        .toList();
  }

  private static Stream<Column> columnsOf(Filter filter) {
    return Stream.of(filter.references()).map(Column::withLabel);
  }
}
