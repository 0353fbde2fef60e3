package dev.kmpscan.testing;

import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * A Spark program that knows nothing of kmpscan. It runs its arguments as SQL, and prints a line
 * for each: the rows, or the error. What SQL cannot say is a word in lower case with an argument.
 */
public final class SqlShell {
  private SqlShell() {}

  public static void main(String[] statements) {
    String mode = System.getProperty("spark.remote") == null ? "classic" : "connect";
    SparkSession spark = SparkSession.builder().config("spark.api.mode", mode).getOrCreate();
    for (String statement : statements) {
      String answer;
      try {
        answer =
            run(spark, statement).collectAsList().stream()
                .map(row -> row.mkString("|"))
                .collect(Collectors.joining(" "));
      } catch (Exception e) {
        answer = e.toString();
      }
      System.out.println(answer.replace('\n', ' '));
    }
    spark.stop();
  }

  private static Dataset<Row> run(SparkSession spark, String statement)
      throws ReflectiveOperationException {
    String argument = statement.substring(statement.indexOf(' ') + 1);
    if (statement.startsWith("read ")) {
      return spark.read().format("kmp").option("pattern", "ab").load(argument).select("offset");
    }
    if (statement.startsWith("register ")) {
      Class.forName(argument).getMethod("register", SparkSession.class).invoke(null, spark);
    } else if (statement.startsWith("upload ")) {
      // Spark 3.5, which this is compiled against, has the method only in its Connect client.
      SparkSession.class.getMethod("addArtifact", String.class).invoke(spark, argument);
    } else {
      return spark.sql(statement);
    }
    return spark.sql("SELECT 'done'");
  }
}
