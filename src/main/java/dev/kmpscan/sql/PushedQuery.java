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
 * What a query wants of a table, and what that asks of the scan.
 *
 * @param table all its rows and columns
 * @param limit of the rows that pass the filters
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

  /** The filters that the choice of files does not settle. */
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
    return Stream.of(filter.references()).map(Column::named);
  }
}
