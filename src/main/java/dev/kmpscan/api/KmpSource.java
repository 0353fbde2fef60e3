package dev.kmpscan.api;

import dev.kmpscan.sql.KmpTable;
import dev.kmpscan.sql.SourceOptions;
import dev.kmpscan.sql.SqlRows;
import java.util.Map;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/** The data source behind {@code spark.read().format("kmp")}. Only Spark calls this class. */
public final class KmpSource implements TableProvider, DataSourceRegister {
  /** For Spark's service loader. */
  public KmpSource() {}

  @Override
  public String shortName() {
    return "kmp";
  }

  @Override
  public StructType inferSchema(CaseInsensitiveStringMap options) {
    return SqlRows.schema(SourceOptions.parse(options.asCaseSensitiveMap()).request().columns());
  }

  @Override
  public Table getTable(StructType schema, Transform[] partitioning, Map<String, String> options) {
    return new KmpTable(SourceOptions.parse(options));
  }
}
