package dev.kmpscan.sql;

import dev.kmpscan.job.LoggedScan;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.result.Column;
import dev.kmpscan.result.Request;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.connector.read.SupportsPushDownLimit;
import org.apache.spark.sql.connector.read.SupportsPushDownRequiredColumns;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/** The matches as a table. A query's columns and limit reach the scan, which does no more. */
public final class KmpTable implements SupportsRead {
  private final LoggedScan scan;

  public KmpTable(LoggedScan scan) {
    this.scan = scan;
  }

  @Override
  public String name() {
    return "kmp " + String.join(", ", scan.request().options().all(ScanOptions.PATH));
  }

  /** Deprecated since Spark 3.4, but still abstract in 3.5. */
  @Override
  @SuppressWarnings("deprecation")
  public StructType schema() {
    return SqlRows.schema(scan.request().columns());
  }

  @Override
  public Set<TableCapability> capabilities() {
    return Set.of(TableCapability.BATCH_READ);
  }

  @Override
  public ScanBuilder newScanBuilder(CaseInsensitiveStringMap options) {
    return new Builder();
  }

  private final class Builder implements SupportsPushDownRequiredColumns, SupportsPushDownLimit {
    private Request request = scan.request();

    @Override
    public void pruneColumns(StructType required) {
      request = request.withColumns(Stream.of(required.fieldNames()).map(Column::named).toList());
    }

    @Override
    public boolean pushLimit(int limit) {
      request =
          request.withOptions(
              request.options().with(ScanOptions.LIMIT, Math.min(limit, request.limit())));
      return true;
    }

    @Override
    public Scan build() {
      return new KmpV1Scan(new LoggedScan(request, scan.hadoopSettings()));
    }
  }
}
