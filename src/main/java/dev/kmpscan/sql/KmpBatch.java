package dev.kmpscan.sql;

import dev.kmpscan.job.LoggedScan;
import dev.kmpscan.listing.Selection;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.result.Request;
import dev.kmpscan.result.Rows;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.LongAccumulator;
import org.jspecify.annotations.Nullable;

/**
 * One read of the source in a query. A match's position depends on everything before it, so the
 * query's own tasks cannot search the files independently. Instead the whole scan runs as a job of
 * its own when Spark asks for the partitions, which Spark does only to execute the query. The
 * query's tasks then read the rows that the scan stored.
 */
final class KmpBatch implements Scan, Batch {
  private static final int PATHS_SHOWN = 10;

  private final SparkSession session;
  private final SourceOptions source;
  private final PushedQuery query;
  private final LoggedScan scan;
  private @Nullable QueryScans shared;

  KmpBatch(SparkSession session, SourceOptions source, PushedQuery query) {
    this.session = session;
    this.source = source;
    this.query = query;
    this.scan = SessionScans.of(session, query.request(), source.hadoopSettings());
  }

  @Override
  public StructType readSchema() {
    return SqlRows.schema(query.columns());
  }

  @Override
  public String description() {
    List<String> paths = query.table().options().all(ScanOptions.PATH);
    return "Paths: "
        + paths.subList(0, Math.min(paths.size(), PATHS_SHOWN))
        + (paths.size() > PATHS_SHOWN ? " and " + (paths.size() - PATHS_SHOWN) + " more" : "")
        + ", Patterns: "
        + scan.patternCount()
        + ", PushedFilters: "
        + query.filters()
        + (query.limit() == Request.NO_LIMIT ? "" : ", PushedLimit: " + query.limit());
  }

  @Override
  public Batch toBatch() {
    return this;
  }

  /** Without this, Spark would ask for the partitions while it plans, and so start the scan. */
  @Override
  public ColumnarSupportMode columnarSupportMode() {
    return ColumnarSupportMode.UNSUPPORTED;
  }

  @Override
  public InputPartition[] planInputPartitions() {
    LoggedScan.Stored stored = scanned().stored();
    List<String> executors = stored.executors();
    return stored.rows().partitions().stream()
        .map(
            part ->
                new StoredRows.Part(part, executors.isEmpty() ? null : executors.get(part.index())))
        .toArray(InputPartition[]::new);
  }

  @Override
  public PartitionReaderFactory createReaderFactory() {
    return StoredRows.of(passing(scanned().stored().rows()), scanned().partitionsRead());
  }

  /** Spark reuses the shuffle or broadcast of an equal scan. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof KmpBatch that
        && source.given().equals(that.source.given())
        && query.columns().equals(that.query.columns())
        && Set.copyOf(query.filters()).equals(Set.copyOf(that.query.filters()))
        && query.limit() == that.query.limit();
  }

  @Override
  public int hashCode() {
    return Objects.hash(source.given(), query.columns(), query.limit());
  }

  /** Adaptive execution plans a query several times, and the corpus must be read only once. */
  private synchronized QueryScans.Scanned scanned() {
    if (shared == null) {
      shared = QueryScans.of(session.sparkContext(), source.given());
    }
    Selection selection = shared.inFirstListing(query.selection());
    return shared.scanOnce(this, () -> run(selection));
  }

  private QueryScans.Scanned run(Selection selection) {
    source.warnings().forEach(LoggedScan::warn);
    LoggedScan.Stored stored = scan.store(selection, limitAfterFilters(), source.gates());
    LongAccumulator partitionsRead = session.sparkContext().longAccumulator();
    QueryEnd.release(session.sparkContext(), stored.release(), partitionsRead);
    return new QueryScans.Scanned(stored, partitionsRead);
  }

  /**
   * Tells the scan when enough rows have passed the filters. The scan's tasks do not apply the
   * filters, so an extra job counts the passing rows of each wave of partitions.
   */
  private @Nullable Predicate<JavaRDD<Rows>> limitAfterFilters() {
    if (query.limit() == Request.NO_LIMIT || query.rowFilters().isEmpty()) {
      return null;
    }
    AtomicLong found = new AtomicLong();
    return wave -> found.addAndGet(passing(wave).count()) >= query.limit();
  }

  private JavaRDD<InternalRow> passing(JavaRDD<Rows> rows) {
    return SqlRows.internalRows(rows, query.columns(), Conditions.all(query.rowFilters()));
  }
}
