package dev.kmpscan.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The Java and SQL examples of the manual as one program, and what the manual says that it prints.
 */
public record ManualExamples(String source, List<String> output) {
  private static final String PROGRAM =
      """
      import static org.apache.spark.sql.functions.*;

      import dev.kmpscan.api.*;
      import java.util.*;
      import org.apache.spark.api.java.*;
      import org.apache.spark.sql.*;

      public class Examples {
        public static void main(String[] args) {
          SparkSession spark = SparkSession.builder().getOrCreate();
          JavaSparkContext jsc = new JavaSparkContext(spark.sparkContext());
          %s
          spark.stop();
        }
      }
      """;

  public static ManualExamples read() throws IOException {
    String manual = Files.readString(Path.of("docs/spark-api.md"));
    List<String> examples =
        blocks(manual, "java|sql").stream().map(ManualExamples::asJava).toList();
    List<String> outputs = blocks(manual, "text").stream().map(block -> block.group(2)).toList();
    assertThat(examples).isNotEmpty().hasSameSizeAs(outputs);
    String body = examples.stream().map(code -> "{\n" + code + "}\n").collect(Collectors.joining());
    return new ManualExamples(PROGRAM.formatted(body), String.join("", outputs).lines().toList());
  }

  /** Statements of SQL become calls, and those that select print their rows. */
  private static String asJava(MatchResult block) {
    if (block.group(1).equals("java")) {
      return block.group(2);
    }
    String call = "spark.sql(\"\"\"\n%s\"\"\")";
    String print = ".collectAsList().forEach(row -> System.out.println(row.mkString(\" | \")))";
    return Stream.of(block.group(2).split(";\n+"))
        .map(sql -> call.formatted(sql) + (sql.startsWith("SELECT") ? print : "") + ";\n")
        .collect(Collectors.joining());
  }

  private static List<MatchResult> blocks(String manual, String languages) {
    return Pattern.compile("```(" + languages + ")\n(.*?)```", Pattern.DOTALL)
        .matcher(manual)
        .results()
        .toList();
  }
}
