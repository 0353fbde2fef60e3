package dev.kmpscan.sql;

import dev.kmpscan.options.Options;
import dev.kmpscan.result.Column;
import dev.kmpscan.result.Columns;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.MetadataColumn;
import org.apache.spark.sql.connector.catalog.SupportsMetadataColumns;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.catalog.TableCatalog;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;

/** The table of the data source, with a row for each match. */
public final class KmpTable implements SupportsRead, SupportsMetadataColumns {
  /** As a metadata column it can be selected by name, and {@code SELECT *} is without it. */
  private record UriColumn() implements MetadataColumn {
    @Override
    public String name() {
      return Column.URI.label();
    }

    @Override
    public DataType dataType() {
      return DataTypes.StringType;
    }

    @Override
    public boolean isNullable() {
      return false;
    }
  }

  private final Map<String, String> given;
  private final Map<String, String> properties;
  private final StructType schema;

  private KmpTable(Map<String, String> given, Map<String, String> properties, StructType schema) {
    this.given = given;
    this.properties = properties;
    this.schema = schema;
  }

  /** Takes either the options of a read or a view, or the properties of a table in a catalog. */
  public static KmpTable of(Map<String, String> options) {
    if (!options.containsKey(TableCatalog.PROP_PROVIDER)) {
      return new KmpTable(options, Map.of(), schema(options));
    }
    Map<String, String> given = optionsAmong(options);
    Map<String, String> properties = described(options);
    try {
      return new KmpTable(given, properties, schema(given));
    } catch (IllegalArgumentException e) {
      // Spark stores a table without checking its options, and loads it even to drop it. Wrong
      // options must therefore fail a query, not the loading.
      Columns usual = new Columns(Options.NONE);
      return new KmpTable(given, properties, SqlRows.schema(usual.forTable()));
    }
  }

  @Override
  public String name() {
    CaseInsensitiveStringMap options = new CaseInsensitiveStringMap(given);
    return "kmp " + options.getOrDefault("paths", options.getOrDefault("path", ""));
  }

  /** Deprecated since Spark 3.4, but still abstract in 3.5. */
  @Override
  @SuppressWarnings("deprecation")
  public StructType schema() {
    return schema;
  }

  @Override
  public MetadataColumn[] metadataColumns() {
    return new MetadataColumn[] {new UriColumn()};
  }

  @Override
  public Map<String, String> properties() {
    return properties;
  }

  @Override
  public Set<TableCapability> capabilities() {
    return Set.of(TableCapability.BATCH_READ);
  }

  @Override
  public ScanBuilder newScanBuilder(CaseInsensitiveStringMap options) {
    // A reader of a stored table may have options of its own.
    Map<String, String> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    all.putAll(given);
    all.putAll(options.asCaseSensitiveMap());
    return new KmpScanBuilder(SparkSession.active(), SourceOptions.parse(all));
  }

  /**
   * A catalog makes a new instance for each query, so {@code CACHE TABLE} needs equality to find
   * its rows again. A DataFrame has no properties and equals only itself, so that a new one sees
   * the files as they are now even if an older one is cached.
   */
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof KmpTable that
            && !properties.isEmpty()
            && properties.equals(that.properties)
            && given.equals(that.given));
  }

  @Override
  public int hashCode() {
    return properties.hashCode();
  }

  private static StructType schema(Map<String, String> options) {
    return SqlRows.schema(SourceOptions.parse(options).request().columns());
  }

  /**
   * The properties that {@code DESCRIBE} shows. A table with a location is marked as external,
   * because Spark 4 would otherwise call it managed.
   */
  private static Map<String, String> described(Map<String, String> stored) {
    Map<String, String> properties = new HashMap<>(stored);
    if (properties.remove("path") != null && stored.containsKey(TableCatalog.PROP_LOCATION)) {
      properties.put(TableCatalog.PROP_EXTERNAL, "true");
    }
    return properties;
  }

  /**
   * Recovers a stored table's options. A catalog keeps them as properties with a prefix, and keeps
   * the path as the table's location.
   */
  private static Map<String, String> optionsAmong(Map<String, String> properties) {
    Map<String, String> options = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    properties.forEach(
        (name, value) -> {
          if (name.startsWith(TableCatalog.OPTION_PREFIX)) {
            options.put(name.substring(TableCatalog.OPTION_PREFIX.length()), value);
          }
        });
    String path = properties.getOrDefault("path", properties.get(TableCatalog.PROP_LOCATION));
    if (path != null) {
      options.put("path", path);
    }
    return options;
  }
}
