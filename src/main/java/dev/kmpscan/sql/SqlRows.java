package dev.kmpscan.sql;

import dev.kmpscan.result.Column;
import dev.kmpscan.result.Rows;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Converts a scan's columns and rows to Spark SQL's types. */
public final class SqlRows {
  private SqlRows() {}

  public static StructType schema(List<Column> columns) {
    StructType schema = new StructType();
    for (Column column : columns) {
      schema = schema.add(column.label(), type(column), column.isNullable());
    }
    return schema;
  }

  public static JavaRDD<Row> rows(JavaRDD<Rows> scanned, List<Column> columns) {
    Column[] chosen = columns.toArray(new Column[0]);
    return scanned.flatMap(rows -> rows.each(row -> RowFactory.create(values(row, chosen))));
  }

  /** The rows that satisfy the condition, in Spark's internal format. */
  static JavaRDD<InternalRow> internalRows(
      JavaRDD<Rows> scanned, List<Column> columns, Conditions.Condition condition) {
    Column[] chosen = columns.toArray(new Column[0]);
    return scanned
        .flatMap(rows -> rows.each(row -> row))
        .filter(condition::holdsFor)
        .map(row -> internalRow(row, chosen));
  }

  public static @Nullable Serializable value(Rows row, Column column) {
    return switch (column.type()) {
      case TEXT -> row.isNull(column) ? null : row.text(column);
      case TEXT_LIST -> row.texts(column).toArray(new String[0]);
      case LONG -> Long.valueOf(row.number(column));
      case INT -> Integer.valueOf((int) row.number(column));
      case DOUBLE -> Double.valueOf(row.fraction(column));
    };
  }

  private static InternalRow internalRow(Rows row, Column[] columns) {
    @Nullable Object[] values = values(row, columns);
    Arrays.setAll(values, i -> internal(values[i]));
    return new GenericInternalRow(values);
  }

  private static @Nullable Object internal(@Nullable Object value) {
    if (value instanceof String[] texts) {
      return new GenericArrayData(Stream.of(texts).map(UTF8String::fromString).toArray());
    }
    return value instanceof String text ? UTF8String.fromString(text) : value;
  }

  private static @Nullable Object[] values(Rows row, Column[] columns) {
    @Nullable Object[] values = new Object[columns.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = value(row, columns[i]);
    }
    return values;
  }

  private static DataType type(Column column) {
    return switch (column.type()) {
      case TEXT -> DataTypes.StringType;
      case TEXT_LIST -> DataTypes.createArrayType(DataTypes.StringType, false);
      case LONG -> DataTypes.LongType;
      case INT -> DataTypes.IntegerType;
      case DOUBLE -> DataTypes.DoubleType;
    };
  }
}
