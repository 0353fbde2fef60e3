package dev.kmpscan.bench;

import dev.kmpscan.bench.Race.Entrant;
import dev.kmpscan.cli.InProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** A benchmark's questions in a corpus of JSON Lines, as n-grams. */
final class Ngrams {
  private static final int ITEMS = 10_000;

  /** A job reads this many links to one file, so that reading the list is a small part of it. */
  private static final int LINKS = 8;

  private static final int RUSSIAN_COPIES = 200;

  private final JavaSparkContext spark;
  private final List<String> texts;
  private final Path corpus;
  private final long copies;
  private final String literal;

  private Ngrams(JavaSparkContext spark, List<String> texts, int copies, String literal)
      throws IOException {
    this.spark = spark;
    this.texts = texts;
    this.copies = (long) LINKS * copies;
    this.literal = literal;
    corpus = Benchmark.INPUTS.resolve("documents");
    FileUtils.deleteDirectory(corpus.toFile());
    Path file = Records.write(Files.createDirectory(corpus).resolve("0"), texts, copies);
    for (int link = 1; link < LINKS; link++) {
      Files.createLink(corpus.resolve(String.valueOf(link)), file);
    }
  }

  static void againstOneLiteral() throws Exception {
    try (SparkSession session = WarmJobs.start()) {
      JavaSparkContext spark = new JavaSparkContext(session.sparkContext());
      Ngrams english = new Ngrams(spark, Records.prose(), Records.COPIES, Records.LITERAL);
      english.race("13-grams of 10,000 items over JSON Lines of English", 13, false);
      english.race("The same with 8-grams", 8, false);
      english.race("The same with 13-grams, and a third of the items of 3 to 12 words", 13, true);
      english.pairs();
      new Ngrams(spark, russian(), RUSSIAN_COPIES, "потому что")
          .race("13-grams of 10,000 items over JSON Lines of Russian", 13, false);
    }
  }

  static void inASmallHeap() throws Exception {
    Questions questions =
        Questions.about(Records.prose(), 5_000_000 / (Questions.WORDS_PER_ITEM - 12), false);
    List<Object> arguments =
        List.of(
            "--records=jsonl",
            "--field=text",
            "--ngram=13",
            "--count-by=pair",
            "-f",
            questions.write(),
            Records.proseAsJsonLines());
    Entrant job =
        new Entrant(
            () -> (long) Processes.launch("2g", arguments).lines().size(),
            Records.COPIES * questions.countPairs(13));
    Race.row(
        "Pairs of 5,000,000 13-grams in JSON Lines, whole process, 2 GB heap",
        Race.time(Race.run(1, List.of(job))[0]));
  }

  private void race(String title, int n, boolean withShort) throws Exception {
    Questions questions = Questions.about(texts, ITEMS, withShort);
    List<Object> ngrams = List.of("--ngram", n, "-f", questions.write());
    long literals = texts.stream().mapToLong(text -> StringUtils.countMatches(text, literal)).sum();
    double[] best =
        Race.run(
            8,
            List.of(
                new Entrant(() -> count(ngrams), copies * questions.countMatches(n)),
                new Entrant(() -> count(literal), copies * literals)));
    Race.row(title, Race.time(best[0]), "one literal " + Race.time(best[1]), best[0] / best[1]);
  }

  private void pairs() throws Exception {
    Questions questions = Questions.about(texts, ITEMS, false);
    List<Object> ngrams = List.of("--ngram=8", "-f", questions.write());
    double[] best =
        Race.run(
            8,
            List.of(
                new Entrant(
                    () -> (long) scan("--count-by=pair", ngrams).size(),
                    copies * questions.countPairs(8)),
                new Entrant(() -> count(ngrams), copies * questions.countMatches(8))));
    Race.row(
        "`--count-by pair` with those 8-grams",
        Race.time(best[0]),
        "`-c` " + Race.time(best[1]),
        best[0] / best[1]);
  }

  private long count(Object patterns) {
    return scan("-c", patterns).stream()
        .mapToLong(line -> Long.parseLong(StringUtils.substringAfterLast(line, ':')))
        .sum();
  }

  private List<String> scan(String result, Object patterns) {
    return InProcess.run(spark, "--records=jsonl", "--field=text", result, patterns, corpus)
        .lines();
  }

  /** Documents of about 2 kB. */
  private static List<String> russian() throws IOException {
    List<String> sayings =
        List.of(
            Files.readString(Benchmark.INPUTS.resolve("scripts/russian-once.txt")).split("\n%\n"));
    return IntStream.range(0, sayings.size() / 12)
        .mapToObj(
            i ->
                sayings.subList(12 * i, 12 * (i + 1)).stream()
                    .map(saying -> saying.strip().replaceAll("\\s+", " "))
                    .collect(Collectors.joining("\n")))
        .toList();
  }
}
