package dev.kmpscan.sql;

import dev.kmpscan.testing.SparkTest;
import java.util.List;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** What the tests of Spark SQL share. */
abstract class SqlTestBase extends SparkTest {
  DataFrameReader reader() {
    return session().read().format("kmp").option("pattern", "ab");
  }

  static List<String> show(Dataset<Row> rows) {
    return rows.collectAsList().stream().map(row -> row.mkString("|")).toList();
  }
}
