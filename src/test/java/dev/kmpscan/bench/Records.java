package dev.kmpscan.bench;

import static dev.kmpscan.bench.Benchmark.INPUTS;
import static org.apache.spark.sql.functions.col;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.kmpscan.api.KmpScan;
import dev.kmpscan.bench.Race.Entrant;
import dev.kmpscan.testing.Bytes;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.SparkSession;

/** One field of JSON Lines and of Parquet, against Spark's own readers. */
final class Records {
  static final String LITERAL = "according to the";
  static final String SCHEMA = "text string, timestamp string, url string";
  private static final int PARAGRAPHS = 16;
  static final int COPIES = 24;

  private Records() {}

  static void againstSpark() throws Exception {
    List<String> marked = texts();
    List<String> prose = prose();
    try (SparkSession session = WarmJobs.start()) {
      Path lines = proseAsJsonLines();
      Path table = INPUTS.resolve("prose.parquet");
      if (!Files.exists(table.resolve("_SUCCESS"))) {
        session
            .read()
            .schema(SCHEMA)
            .json(lines.toString())
            .write()
            .mode("overwrite")
            .parquet(table.toString());
      }
      race(session, "JSON Lines" + escapes(prose), "jsonl", lines, prose);
      race(
          session,
          "JSON Lines" + escapes(marked),
          "jsonl",
          write(INPUTS.resolve("marked.jsonl"), marked, COPIES),
          marked);
      race(session, "Parquet", "parquet", table, prose);
    }
  }

  /**
   * GCIDE marks each pronunciation with backslashes and quotes. Without them it has as few escapes
   * as text from the web.
   */
  static List<String> prose() throws IOException {
    return texts().stream().map(text -> text.replaceAll("[\\\\\"]", "")).toList();
  }

  static Path proseAsJsonLines() throws IOException {
    return write(INPUTS.resolve("prose.jsonl"), prose(), COPIES);
  }

  static long matches(List<String> texts) {
    return COPIES
        * texts.stream()
            .mapToLong(text -> Bytes.naiveSearch(Bytes.utf8(text), Bytes.utf8(LITERAL)).size())
            .sum();
  }

  private static void race(
      SparkSession session, String title, String format, Path input, List<String> texts)
      throws Exception {
    long rows = COPIES * texts.stream().filter(text -> text.contains(LITERAL)).count();
    long matches = matches(texts);
    JavaSparkContext spark = new JavaSparkContext(session.sparkContext());
    KmpScan scan = KmpScan.of(LITERAL).records(format).field("text").paths(input.toString());
    DataFrameReader reader =
        session.read().schema("text string").format(format.equals("jsonl") ? "json" : format);
    double[] best =
        Race.run(
            20,
            10,
            List.of(
                new Entrant(() -> scan.count(spark), matches),
                new Entrant(
                    () ->
                        reader.load(input.toString()).filter(col("text").contains(LITERAL)).count(),
                    rows)));
    Race.row(
        "Warm job, one field of " + title,
        Race.time(best[0]),
        "Spark's reader " + Race.time(best[1]),
        best[1] / best[0]);
  }

  private static String escapes(List<String> texts) {
    String all = String.join("", texts);
    long escapes = all.chars().filter(c -> c < ' ' || c == '"' || c == '\\').count();
    return ", an escape in " + all.length() / escapes + " characters";
  }

  /** Documents of about 2 kB with a line for each paragraph, as in a web corpus. */
  private static List<String> texts() throws IOException {
    String book = Files.readString(INPUTS.resolve("gcide-once.txt"), StandardCharsets.ISO_8859_1);
    List<String> paragraphs =
        Stream.of(book.split("\n\n")).map(text -> text.strip().replaceAll("\\s+", " ")).toList();
    return IntStream.range(0, paragraphs.size() / PARAGRAPHS)
        .mapToObj(i -> String.join("\n", paragraphs.subList(i * PARAGRAPHS, (i + 1) * PARAGRAPHS)))
        .toList();
  }

  static String urlOf(int record) {
    return "https://example.org/entry/" + record;
  }

  static Path write(Path file, List<String> texts, int copies) throws IOException {
    ObjectMapper json = new ObjectMapper();
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int i = 0; i < copies * texts.size(); i++) {
        out.write(
            json.createObjectNode()
                    .put("text", texts.get(i % texts.size()))
                    .put("timestamp", "2019-04-25T12:57:54Z")
                    .put("url", urlOf(i))
                + "\n");
      }
    }
    return file;
  }
}
