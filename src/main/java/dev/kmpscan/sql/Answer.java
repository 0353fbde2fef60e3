package dev.kmpscan.sql;

import java.util.Locale;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** What a column function says of the matches in a text. */
public enum Answer {
  POSITIONS,
  COUNT,
  CONTAINS,
  MATCHES;

  public String sqlName() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The type of the answer, for patterns of this type. */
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
