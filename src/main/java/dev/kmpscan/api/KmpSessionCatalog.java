package dev.kmpscan.api;

import dev.kmpscan.sql.KmpTable;
import org.apache.spark.sql.catalyst.analysis.NoSuchTableException;
import org.apache.spark.sql.connector.catalog.DelegatingCatalogExtension;
import org.apache.spark.sql.connector.catalog.Identifier;
import org.apache.spark.sql.connector.catalog.Table;

/**
 * Lets Spark 3.5 read tables made by {@code CREATE TABLE ... USING kmp}. To use it, set {@code
 * spark.sql.catalog.spark_catalog=dev.kmpscan.api.KmpSessionCatalog}. It leaves all other tables to
 * Spark, and Spark 4 does not need it. Only Spark calls this class.
 */
public final class KmpSessionCatalog extends DelegatingCatalogExtension {
  /** Spark calls this constructor by reflection. */
  public KmpSessionCatalog() {}

  @Override
  public Table loadTable(Identifier name) throws NoSuchTableException {
    Table stored = super.loadTable(name);
    String provider = stored.properties().getOrDefault(PROP_PROVIDER, "");
    return provider.equalsIgnoreCase(KmpSource.NAME) || provider.equals(KmpSource.class.getName())
        ? KmpTable.of(stored.properties())
        : stored;
  }
}
