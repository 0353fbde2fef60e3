package dev.kmpscan.bench;

import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.sum;

import dev.kmpscan.api.KmpCatalog;
import dev.kmpscan.api.KmpFunctions;
import dev.kmpscan.api.KmpMatcher;
import dev.kmpscan.bench.Race.Entrant;
import java.io.IOException;
import java.lang.reflect.Array;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.expressions.SparkUserDefinedFunction;
import org.apache.spark.sql.functions;
import scala.Function1;

/**
 * The catalog's functions over cached tables of English, against Spark's and the first release's.
 */
final class SqlFunctions {
  private static final Path TEXT = Benchmark.INPUTS.resolve("gcide-once.txt");
  private static final Path RELEASED_JAR = Compressed.FILES.resolve("released.jar");
  private static final String END = "\0";
  private static final int ROUNDS = 8;
  private static final double PATIENCE = 10;

  private static final int LINES_IN_DOCUMENT = 150;

  /** Tasks reach it here, since their class loader would take its classes for today's. */
  private static volatile Function1<Object, Object> releasedMatches;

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
    try (SparkSession session = WarmJobs.start();
        URLClassLoader released = releasedClasses()) {
      session.conf().set("spark.sql.catalog.kmp", KmpCatalog.class.getName());
      Column peer = releasedFunction(released, session, words);
      for (SqlFunctions rows :
          List.of(
              new SqlFunctions(session, lines, "lines", 4, true),
              new SqlFunctions(session, documents, "documents", 12, true))) {
        rows.contains("zymotic");
        rows.contains("the same");
        rows.matches(words, matches, peer);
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
    report("`kmp.contains`, `" + pattern + "`", "Spark's `contains`", best);
  }

  private void matches(List<String> words, long inOneCopy, Column peer) throws Exception {
    long expected = copies * inOneCopy;
    Column ours = expr("kmp.matches(text, array('" + String.join("', '", words) + "'))");
    double[] best =
        Race.run(
            ROUNDS,
            PATIENCE,
            List.of(
                new Entrant(() -> total(ours), expected),
                new Entrant(() -> total(peer), expected)));
    report("`kmp.matches`, 1,000 words", "release 1.0.0's list function", best);
  }

  private long total(Column matches) {
    return table.select(sum(functions.size(matches))).first().getLong(0);
  }

  private void report(String function, String peer, double[] best) {
    Race.row(
        function + " in " + title,
        Race.time(best[0]),
        peer + " " + Race.time(best[1]),
        best[1] / best[0]);
  }

  private static long occurrences(String text, String word) {
    long count = 0;
    for (int at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
      count++;
    }
    return count;
  }

  /** The released jar's classes, and Spark's from this JVM. */
  private static URLClassLoader releasedClasses() throws IOException {
    ClassLoader allButOurs =
        new ClassLoader(SqlFunctions.class.getClassLoader()) {
          @Override
          protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (name.startsWith("dev.kmpscan.")) {
              throw new ClassNotFoundException(name);
            }
            return super.loadClass(name, resolve);
          }
        };
    return new URLClassLoader(new URL[] {RELEASED_JAR.toUri().toURL()}, allButOurs);
  }

  @SuppressWarnings("unchecked")
  private static Column releasedFunction(
      ClassLoader released, SparkSession session, List<String> words)
      throws ReflectiveOperationException {
    Object noOptions = Array.newInstance(released.loadClass(KmpMatcher.Option.class.getName()), 0);
    SparkUserDefinedFunction function =
        (SparkUserDefinedFunction)
            released
                .loadClass(KmpFunctions.class.getName())
                .getMethod("matches", SparkSession.class, Collection.class, noOptions.getClass())
                .invoke(null, session, words, noOptions);
    releasedMatches = (Function1<Object, Object>) function.f();
    UDF1<String, Object> call = text -> releasedMatches.apply(text);
    return functions.udf(call, function.dataType()).apply(functions.col("text"));
  }
}
