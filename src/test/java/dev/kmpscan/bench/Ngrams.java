package dev.kmpscan.bench;

import dev.kmpscan.api.KmpScan;
import dev.kmpscan.bench.Race.Entrant;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** A benchmark's questions in a corpus of JSON Lines, as 13-grams. */
final class Ngrams {
  private static final int N = 13;
  private static final int WORDS_PER_ITEM = 62;
  private static final int PER_ITEM = WORDS_PER_ITEM - N + 1;

  private final Path corpus = Records.proseAsJsonLines();
  private final List<List<String>> documents = Records.prose().stream().map(Ngrams::words).toList();

  private Ngrams() throws IOException {}

  static void againstOneLiteral() throws Exception {
    Ngrams inputs = new Ngrams();
    List<List<String>> items = inputs.items(100_000);
    long expected = inputs.count(items);
    KmpScan scan = KmpScan.of().records("jsonl").field("text").paths(inputs.corpus.toString());
    KmpScan many = scan.patternFile(write(items).toString()).ngram(N);
    long literals = Records.matches(Records.prose());
    try (SparkSession session = WarmJobs.start()) {
      JavaSparkContext spark = new JavaSparkContext(session.sparkContext());
      double[] best =
          Race.run(
              8,
              List.of(
                  new Entrant(
                      () ->
                          many.countByLabel(spark).values().stream()
                              .mapToLong(Long::longValue)
                              .sum(),
                      expected),
                  new Entrant(
                      () -> scan.patterns(List.of(Records.LITERAL)).count(spark), literals)));
      Race.row(
          "Time of a warm job for 100,000 13-grams in JSON Lines",
          Race.time(best[0]),
          "one literal " + Race.time(best[1]),
          best[0] / best[1]);
    }
  }

  static void inASmallHeap() throws Exception {
    Ngrams inputs = new Ngrams();
    List<List<String>> items = inputs.items(5_000_000);
    long expected = inputs.count(items);
    List<Object> arguments =
        List.of(
            "--records=jsonl",
            "--field=text",
            "--ngram",
            N,
            "--count-by=label",
            "-f",
            write(items),
            inputs.corpus);
    Entrant job =
        new Entrant(
            () ->
                Processes.launch("2g", arguments).lines().stream()
                    .mapToLong(line -> Long.parseLong(line.substring(line.lastIndexOf(':') + 1)))
                    .sum(),
            expected);
    System.out.println(
        "| 5,000,000 13-grams in JSON Lines, whole process, 2 GB heap | "
            + Race.time(Race.run(1, List.of(job))[0])
            + " | | |");
  }

  /** One in a hundred is copied from the corpus, and the rest are its words at random. */
  private List<List<String>> items(int ngrams) {
    Random random = new Random(1);
    List<List<String>> sources =
        new ArrayList<>(
            documents.stream().filter(words -> words.size() >= WORDS_PER_ITEM).toList());
    Collections.shuffle(sources, random);
    return IntStream.range(0, ngrams / PER_ITEM)
        .mapToObj(
            i ->
                i % 100 == 0
                    ? sources.get(i / 100).subList(0, WORDS_PER_ITEM)
                    : Stream.generate(
                            () ->
                                sources
                                    .get(random.nextInt(sources.size()))
                                    .get(random.nextInt(WORDS_PER_ITEM)))
                        .limit(WORDS_PER_ITEM)
                        .toList())
        .toList();
  }

  /**
   * By a map of lists of words. An n-gram of several items counts for each, as under its labels.
   */
  private long count(List<List<String>> items) {
    Map<List<String>, Integer> owners = new HashMap<>();
    items.forEach(
        item -> ngrams(item).distinct().forEach(ngram -> owners.merge(ngram, 1, Integer::sum)));
    return Records.COPIES
        * documents.stream()
            .flatMap(Ngrams::ngrams)
            .mapToLong(ngram -> owners.getOrDefault(ngram, 0))
            .sum();
  }

  private static Stream<List<String>> ngrams(List<String> words) {
    return IntStream.rangeClosed(0, words.size() - N).mapToObj(i -> words.subList(i, i + N));
  }

  private static List<String> words(String text) {
    return Stream.of(text.toLowerCase(Locale.ROOT).split("(?U)[^\\p{Alpha}\\p{M}\\d]+"))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  private static Path write(List<List<String>> items) throws IOException {
    return Files.write(
        Benchmark.INPUTS.resolve("list"),
        items.stream().map(item -> String.join(" ", item)).toList());
  }
}
