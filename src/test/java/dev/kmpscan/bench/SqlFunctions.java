package dev.kmpscan.bench;

import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.sum;

import dev.kmpscan.api.KmpCatalog;
import dev.kmpscan.bench.Race.Entrant;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;

/** The catalog's functions over cached tables of English. */
final class SqlFunctions {
  private static final Path TEXT = Benchmark.INPUTS.resolve("gcide-once.txt");

  private static final String END = "\0";
  private static final int ROUNDS = 8;
  private static final double PATIENCE = 10;

  private static final int LINES_IN_DOCUMENT = 150;

  private final List<String> values;
  private final Dataset<Row> table;
  private final String title;
  private final int copies;

  private SqlFunctions(
      SparkSession session, List<String> values, String kind, int copies, boolean nullable)
      throws IOException {
    this.copies = copies;
    this.values = values;
    Path file =
        Files.writeString(Benchmark.INPUTS.resolve(kind + ".txt"), String.join(END, values));
    String[] paths = Collections.nCopies(copies, file.toString()).toArray(new String[0]);
    Dataset<Row> read = session.read().option("lineSep", END).text(paths);
    table = read.selectExpr((nullable ? "value" : "coalesce(value, '')") + " AS text").cache();
    long length = values.stream().mapToLong(String::length).sum() / values.size();
    title =
        Race.format(
            "%,d %s of %,d bytes%s", table.count(), kind, length, nullable ? "" : ", NOT NULL");
  }

  static void all() throws Exception {
    List<String> lines = Files.readAllLines(TEXT, StandardCharsets.ISO_8859_1);
    List<String> documents = new ArrayList<>();
    for (int line = 0; line < lines.size(); line += LINES_IN_DOCUMENT) {
      documents.add(
          String.join("\n", lines.subList(line, Math.min(lines.size(), line + LINES_IN_DOCUMENT))));
    }
    List<String> words = Lists.words(1000);
    // No word spans two lines, so it does not matter how the text is cut.
    String whole = String.join("\n", lines);
    long matches = words.parallelStream().mapToLong(word -> occurrences(whole, word)).sum();
    try (SparkSession session = WarmJobs.start()) {
      session.conf().set("spark.sql.catalog.kmp", KmpCatalog.class.getName());

      for (SqlFunctions rows :
          List.of(
              new SqlFunctions(session, lines, "lines", 4, true),
              new SqlFunctions(session, documents, "documents", 12, true))) {
        rows.contains("zymotic");
        rows.contains("the same");
        rows.matches(words, matches);
      }
      // Only then may Spark's generated code call the function directly.
      SqlFunctions notNull = new SqlFunctions(session, lines, "lines", 4, false);
      notNull.contains("zymotic");
      notNull.contains("the same");
    }
  }

  private void contains(String pattern) throws Exception {
    long expected = copies * values.stream().filter(value -> value.contains(pattern)).count();
    String arguments = "(text, '" + pattern + "')";
    double[] best =
        Race.run(
            ROUNDS,
            List.of(
                new Entrant(() -> table.where("kmp.contains" + arguments).count(), expected),
                new Entrant(() -> table.where("contains" + arguments).count(), expected)));
    Race.row(
        "`kmp.contains`, `" + pattern + "` in " + title,
        Race.time(best[0]),
        "Spark's `contains` " + Race.time(best[1]),
        best[1] / best[0]);
  }

  private void matches(List<String> words, long inOneCopy) throws Exception {
    long expected = copies * inOneCopy;
    Column ours = expr("kmp.matches(text, array('" + String.join("', '", words) + "'))");
    double[] best = Race.run(ROUNDS, PATIENCE, List.of(new Entrant(() -> total(ours), expected)));
    Race.row("`kmp.matches`, 1,000 words in " + title, Race.time(best[0]));
  }

  private long total(Column matches) {
    return table.select(sum(functions.size(matches))).first().getLong(0);
  }

  private static long occurrences(String text, String word) {
    long count = 0;
    for (int at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
      count++;
    }
    return count;
  }
}
