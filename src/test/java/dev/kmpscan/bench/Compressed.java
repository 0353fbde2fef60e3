package dev.kmpscan.bench;

import static dev.kmpscan.bench.Benchmark.INPUTS;
import static dev.kmpscan.bench.Benchmark.RARE;
import static org.apache.spark.sql.functions.col;

import dev.kmpscan.api.KmpScan;
import dev.kmpscan.bench.Race.Entrant;
import dev.kmpscan.scan.Query;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** The inflater on one thread, and one compressed file on two cores. */
final class Compressed {
  static final Path FILES = INPUTS.resolveSibling("codecs");

  private Compressed() {}

  static void inflater() throws Exception {
    double source = againstIgzip("Linux", INPUTS.resolve("linux-head.tar.gz"), RARE);
    double prose = againstIgzip("GCIDE", FILES.resolve("gcide.gz"), "Sherlock Holmes");
    double logs = againstIgzip("a web log", FILES.resolve("log.gz"), "10.3.17.203 ");
    Race.row("Those three, geometric mean", "", "`igzip -dc`", Math.cbrt(source * prose * logs));
  }

  static void oneFile() throws Exception {
    try (SparkSession session = WarmJobs.start()) {
      warmUp(session);
      onTwoCores(session, "multi-frame zstd", "frames.zst", 7);
      onTwoCores(session, "BGZF", "bgzf.gz", 5);
      onTwoCores(session, "multi-block xz", "blocks.xz", 3);
      onTwoCores(session, "bzip2", "blocks.bz2", 4);
    }
  }

  static long count(JavaSparkContext spark, Path file, long splitSize) {
    return KmpScan.of(RARE).paths(file.toString()).splitSize(splitSize).count(spark);
  }

  /** Until the JIT is done with Spark, it takes a core's share from two tasks and none from one. */
  private static void warmUp(SparkSession session) {
    JavaSparkContext spark = new JavaSparkContext(session.sparkContext());
    for (long start = System.nanoTime(); System.nanoTime() - start < 15e9; ) {
      count(spark, INPUTS.resolve("words.txt"), 1 << 10);
    }
  }

  private static double againstIgzip(String name, Path file, String pattern) throws Exception {
    Query query = Entrants.query(pattern);
    long bytes = Entrants.sum("sh", "-c", "igzip -dc \"$0\" | wc -c", file);
    double[] best =
        Race.run(
            8,
            List.of(
                new Entrant(
                    () -> Entrants.count(query, file), Entrants.ripgrep("-z", pattern, file)),
                new Entrant(
                    () -> Entrants.sum("sh", "-c", "igzip -dc \"$0\" >/dev/null && echo 1", file),
                    1)));
    Race.row(
        "Scanning " + name + " as .gz",
        Race.rate(bytes, best[0]),
        "`igzip -dc` " + Race.rate(bytes, best[1]),
        best[1] / best[0]);
    return best[1] / best[0];
  }

  private static void onTwoCores(SparkSession session, String format, String name, int rounds)
      throws Exception {
    JavaSparkContext spark = new JavaSparkContext(session.sparkContext());
    Path file = FILES.resolve(name);
    long length = Files.size(file);
    long matches = Entrants.ripgrep("-z", RARE, file);
    List<Entrant> entrants = new ArrayList<>();
    entrants.add(new Entrant(() -> WarmJobs.count(spark, file), matches));
    entrants.add(new Entrant(() -> count(spark, file, length), matches));
    if (name.endsWith(".bz2")) {
      // By itself Spark would give so small a file to one task.
      session.conf().set("spark.sql.files.maxPartitionBytes", length / 4 + 1);
      session.conf().set("spark.sql.files.openCostInBytes", 0);
      entrants.add(
          new Entrant(
              () ->
                  session.read().text(file.toString()).filter(col("value").contains(RARE)).count(),
              Entrants.sum("rg", "-zaFc", RARE, file)));
    }
    double[] best = Race.run(rounds, entrants);
    String measure = "One " + format + " file on two cores";
    Race.row(measure, Race.time(best[0]), "one task " + Race.time(best[1]), best[1] / best[0]);
    if (best.length > 2) {
      String peer = "Spark's text reader " + Race.time(best[2]);
      Race.row(measure, Race.time(best[0]), peer, best[2] / best[0]);
    }
  }
}
