package dev.kmpscan.sql;

import dev.kmpscan.result.Column;
import dev.kmpscan.result.Request;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.SupportsPushDownFilters;
import org.apache.spark.sql.connector.read.SupportsPushDownLimit;
import org.apache.spark.sql.connector.read.SupportsPushDownRequiredColumns;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.types.StructType;

/**
 * Receives the columns, filters and limit that Spark pushes down, so that the scan does no more
 * than the query needs. Spark pushes a limit only to a source that has accepted every filter, so
 * this accepts all the filters that it can evaluate.
 */
final class KmpScanBuilder
    implements SupportsPushDownRequiredColumns, SupportsPushDownFilters, SupportsPushDownLimit {
  private final SparkSession session;
  private final SourceOptions source;
  private List<Column> columns;
  private List<Filter> filters = List.of();
  private long limit = Request.NO_LIMIT;

  KmpScanBuilder(SparkSession session, SourceOptions source) {
    this.session = session;
    this.source = source;
    this.columns = source.request().columns();
  }

  @Override
  public void pruneColumns(StructType required) {
    columns = Stream.of(required.fieldNames()).map(Column::withLabel).toList();
  }

  @Override
  public Filter[] pushFilters(Filter[] offered) {
    filters = Stream.of(offered).filter(Conditions::covers).toList();
    return Stream.of(offered).filter(filter -> !Conditions.covers(filter)).toArray(Filter[]::new);
  }

  @Override
  public Filter[] pushedFilters() {
    return filters.toArray(new Filter[0]);
  }

  @Override
  public boolean pushLimit(int rows) {
    limit = rows;
    return true;
  }

  @Override
  public Scan build() {
    return new KmpBatch(
        session, source, new PushedQuery(source.request(), columns, filters, limit));
  }
}
