package dev.kmpscan.sql;

import java.util.Locale;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** What a column function says of the matches in a text. */
public enum Answer {
  POSITIONS("every position of the pattern in the text, from 0"),
  COUNT("the number of the pattern's positions in the text"),
  CONTAINS("whether the pattern is in the text"),
  MATCHES("the position and the pattern of every match of the patterns in the text");

  final String meaning;

  Answer(String meaning) {
    this.meaning = meaning;
  }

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
