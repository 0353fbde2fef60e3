package dev.kmpscan.api;

import dev.kmpscan.sql.KmpTable;
import java.util.Map;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/** The data source behind {@code spark.read().format("kmp")}. Only Spark calls this class. */
public final class KmpSource implements TableProvider, DataSourceRegister {
  static final String NAME = "kmp";

  /** Spark's service loader calls this constructor. */
  public KmpSource() {}

  @Override
  public String shortName() {
    return NAME;
  }

  @Override
  public StructType inferSchema(CaseInsensitiveStringMap options) {
    return KmpTable.of(options.asCaseSensitiveMap()).schema();
  }

  @Override
  public Table getTable(StructType schema, Transform[] partitioning, Map<String, String> options) {
    return KmpTable.of(options);
  }
}
