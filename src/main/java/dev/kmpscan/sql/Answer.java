package dev.kmpscan.sql;

import java.util.Locale;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** The kinds of result that the column functions give, one for each function. */
public enum Answer {
  POSITIONS,
  COUNT,
  CONTAINS,
  MATCHES;

  public String sqlName() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The SQL type of the result, given the type of the patterns. */
  public DataType type(DataType pattern) {
    return switch (this) {
      case POSITIONS -> DataTypes.createArrayType(DataTypes.IntegerType, false);
      case COUNT -> DataTypes.IntegerType;
      case CONTAINS -> DataTypes.BooleanType;
      case MATCHES ->
          DataTypes.createArrayType(
              new StructType()
                  .add("position", DataTypes.IntegerType, false)
                  .add("pattern", pattern, false),
              false);
    };
  }
}
