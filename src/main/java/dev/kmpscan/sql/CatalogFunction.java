package dev.kmpscan.sql;

import dev.kmpscan.cluster.OwnJar;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.connector.catalog.functions.BoundFunction;
import org.apache.spark.sql.connector.catalog.functions.UnboundFunction;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** A function of the catalog, before the types of its arguments are known. */
public record CatalogFunction(Answer answer) implements UnboundFunction {
  @Override
  public String name() {
    return answer.sqlName();
  }

  @Override
  public String description() {
    String patterns =
        switch (answer) {
          case POSITIONS -> "pattern";
          case CONTAINS, COUNT -> "pattern or patterns";
          case MATCHES -> "patterns";
        };
    return name() + "(text, " + patterns + "[, options])";
  }

  @Override
  public BoundFunction bind(StructType arguments) {
    StructField[] given = arguments.fields();
    if (given.length < 2 || given.length > 3) {
      throw new UnsupportedOperationException("it is called as " + description());
    }
    DataType pattern = given[1].dataType();
    if (pattern instanceof ArrayType list) {
      if (answer == Answer.POSITIONS) {
        throw new UnsupportedOperationException("it takes one pattern; matches takes an array");
      }
      pattern = list.elementType();
    }
    Signature signature =
        new Signature(
            answer, given[0].dataType() instanceof BinaryType, pattern instanceof BinaryType);
    List<DataType> types =
        new ArrayList<>(Stream.of(given).map(field -> asString(field.dataType())).toList());
    if (answer == Answer.MATCHES || given[1].dataType() instanceof ArrayType) {
      types.set(1, DataTypes.createArrayType(asString(pattern)));
    }
    if (answer == Answer.CONTAINS
        && given[0].dataType() instanceof StringType
        && mayTripSparksPushDown()) {
      types.set(0, DataTypes.BinaryType);
    }
    return canInline(given)
        ? new InlinedSearch(signature, types)
        : new BoundSearch(signature, types);
  }

  /**
   * The type to ask Spark for. Casting a binary to a string is free, because Spark neither copies
   * nor validates it. A string keeps its own type, because Spark refuses to cast a collation away.
   */
  private static DataType asString(DataType type) {
    return type instanceof StringType ? type : DataTypes.StringType;
  }

  /**
   * Whether Spark's generated code may call the function directly, which is faster. That is unsafe
   * in two cases.
   *
   * <p>If an argument can be NULL: a direct call ignores Spark's null flag, so a CASE that takes no
   * branch would pass its value from an earlier row.
   *
   * <p>If the jar was added after Spark started: Spark 3.5 caches generated code by its text alone,
   * so the code may be linked to another class loader's copy of the function.
   */
  private static boolean canInline(StructField[] arguments) {
    return Stream.of(arguments).noneMatch(StructField::nullable) && OwnJar.wasGivenAtStart();
  }

  /**
   * Whether the session may have a table over which a boolean function fails an assertion in Spark
   * (SPARK-49113). Spark 3.5 fails so when it tries to push the call down to a catalog such as
   * Iceberg's or JDBC's. It does not try if the text has to be cast to a binary first. That cast
   * copies each text, so sessions without another catalog are spared it.
   */
  private static boolean mayTripSparksPushDown() {
    if (!org.apache.spark.package$.MODULE$.SPARK_VERSION().startsWith("3.")) {
      return false;
    }
    Map<String, String> settings = SQLConf.get().settings();
    synchronized (settings) {
      return settings.entrySet().stream()
          .anyMatch(
              setting ->
                  setting.getKey().startsWith("spark.sql.catalog.")
                      && !setting.getValue().startsWith("dev.kmpscan."));
    }
  }
}
