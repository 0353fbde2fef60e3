package dev.kmpscan.bench;

import static dev.kmpscan.bench.Benchmark.INPUTS;
import static dev.kmpscan.bench.Benchmark.LINUX;
import static dev.kmpscan.bench.Benchmark.RARE;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.size;

import dev.kmpscan.api.KmpFunctions;
import dev.kmpscan.api.KmpScan;
import dev.kmpscan.bench.Race.Entrant;
import dev.kmpscan.testing.Bytes;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Whole jobs, listing and planning included, in a Spark that is already running. */
final class WarmJobs {
  private final SparkSession session;
  private final JavaSparkContext spark;

  private WarmJobs(SparkSession session) {
    this.session = session;
    this.spark = new JavaSparkContext(session.sparkContext());
  }

  static SparkSession start() {
    return SparkSession.builder().config(EmptyJob.conf()).getOrCreate();
  }

  static void all() throws Exception {
    try (SparkSession session = start()) {
      WarmJobs jobs = new WarmJobs(session);
      jobs.tarball();
      jobs.tree();
      jobs.columnFunction();
    }
  }

  static long count(JavaSparkContext spark, Path input) {
    return KmpScan.of(RARE).paths(input.toString()).count(spark);
  }

  private void tarball() throws Exception {
    long matches = Entrants.plainKmp(Bytes.utf8(RARE), LINUX);
    long lines = Entrants.sum("rg", "-aFc", RARE, LINUX);
    double[] best =
        Race.run(
            20,
            List.of(
                new Entrant(() -> count(spark, LINUX), matches),
                new Entrant(() -> textReader(LINUX), lines)));
    Race.row(
        "Warm job, Linux tarball",
        Race.time(best[0]),
        "Spark's text reader " + Race.time(best[1]),
        best[1] / best[0]);
  }

  private void tree() throws Exception {
    Path tree = INPUTS.resolve("linux");
    long matches = Entrants.ripgrep("-L", RARE, tree);
    // Spark's reader leaves out names that start with a dot or an underscore.
    long lines = Entrants.sum("rg", "-uuaLFIc", "-g![._]*", RARE, tree);
    double[] best =
        Race.run(
            6,
            List.of(
                new Entrant(() -> count(spark, tree), matches),
                new Entrant(() -> textReader(tree), lines),
                new Entrant(() -> Entrants.ripgrep("-L", RARE, tree), matches)));
    String ours = Race.time(best[0]);
    String measure = "Warm job, unpacked Linux tree";
    Race.row(measure, ours, "Spark's text reader " + Race.time(best[1]), best[1] / best[0]);
    Race.row(measure, ours, "ripgrep " + Race.time(best[2]), best[2] / best[0]);
  }

  private void columnFunction() throws Exception {
    List<String> words = Lists.words(1000);
    Dataset<Row> lines =
        session
            .read()
            .text(INPUTS.resolve("gcide-once.txt").toString())
            .limit(150_000)
            .repartition(4)
            .cache();
    Column any = size(KmpFunctions.matches(session, words).apply(col("value"))).gt(0);
    Column alternatives = col("value").rlike(String.join("|", words));
    long expected = lines.filter(alternatives).count();
    double[] best =
        Race.run(
            8,
            List.of(
                new Entrant(() -> lines.filter(any).count(), expected),
                new Entrant(() -> lines.filter(alternatives).count(), expected)));
    Race.row(
        "Column function, 1,000 words in 150,000 lines",
        Race.time(best[0]),
        "`rlike` " + Race.time(best[1]),
        best[1] / best[0]);
  }

  private long textReader(Path input) {
    return session
        .read()
        .option("recursiveFileLookup", true)
        .text(input.toString())
        .filter(col("value").contains(RARE))
        .count();
  }
}
