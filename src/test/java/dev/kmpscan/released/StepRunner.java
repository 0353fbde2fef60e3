package dev.kmpscan.released;

import dev.kmpscan.api.KmpFunctions;
import dev.kmpscan.testing.Outcome;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Answers the requests of a record, through nothing but what a user has. */
final class StepRunner {
  static final Path RECORDS = Path.of("src/test/resources/released").toAbsolutePath();

  private final Function<List<String>, Outcome> command;
  private final SparkSession spark;
  private final Path here;
  private final Path scratch;

  /** {@code here} is the directory of the record, which holds its inputs. */
  StepRunner(Function<List<String>, Outcome> command, SparkSession spark, Path here, Path scratch) {
    this.here = here;
    this.command = command;
    this.spark = spark;
    this.scratch = scratch;
    KmpFunctions.register(spark);
  }

  List<String> answer(String request) throws IOException {
    List<String> words = Stream.of(request.split(" ")).map(this::expand).toList();
    List<String> rest = words.subList(1, words.size());
    List<String> answer =
        switch (words.get(0)) {
          case "kmpscan" -> kmpscan(rest);
          case "cat" -> cat(Path.of(rest.get(0)));
          case "read" -> table(read(rest));
          case "sql" -> table(spark.sql(String.join(" ", rest)));
          default -> throw new IllegalArgumentException(request);
        };
    return answer.stream().map(line -> line.replace(here.toString(), "$HERE")).toList();
  }

  private String expand(String word) {
    return word.replace("$HERE", here.toString()).replace("$TMP", scratch.toString());
  }

  private List<String> kmpscan(List<String> arguments) {
    Outcome outcome = command.apply(arguments);
    return Stream.concat(Stream.of("exit " + outcome.exit()), outcome.out().lines()).toList();
  }

  private static List<String> cat(Path glob) throws IOException {
    List<Path> files = new ArrayList<>();
    try (DirectoryStream<Path> found =
        Files.newDirectoryStream(glob.getParent(), glob.getFileName().toString())) {
      found.forEach(files::add);
    }
    List<String> lines = new ArrayList<>();
    for (Path file : files.stream().sorted().toList()) {
      lines.addAll(Files.readAllLines(file));
    }
    return lines;
  }

  /** The words are a format and then its options, as {@code name=value}. */
  private Dataset<Row> read(List<String> words) {
    DataFrameReader reader = spark.read().format(words.get(0));
    for (String option : words.subList(1, words.size())) {
      String[] parts = option.split("=", 2);
      reader = reader.option(parts[0], parts[1]);
    }
    return reader.load();
  }

  private static List<String> table(Dataset<Row> rows) {
    return Stream.concat(
            Stream.of(rows.schema().catalogString()), rows.toJSON().collectAsList().stream())
        .toList();
  }
}
