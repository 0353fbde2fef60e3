package dev.kmpscan.sql;

import dev.kmpscan.result.Column;
import dev.kmpscan.result.Rows;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** A scan's rows in Spark SQL's terms. */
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
    return scanned.flatMap(rows -> rows.each(row -> row(row, chosen)));
  }

  public static @Nullable Serializable value(Rows row, Column column) {
    return switch (column.type()) {
      case TEXT -> row.isNull(column) ? null : row.text(column);
      case LONG -> Long.valueOf(row.number(column));
      case INT -> Integer.valueOf((int) row.number(column));
    };
  }

  private static Row row(Rows row, Column[] columns) {
    @Nullable Object[] values = new Object[columns.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = value(row, columns[i]);
    }
    return RowFactory.create(values);
  }

  private static DataType type(Column column) {
    return switch (column.type()) {
      case TEXT -> DataTypes.StringType;
      case LONG -> DataTypes.LongType;
      case INT -> DataTypes.IntegerType;
    };
  }
}
