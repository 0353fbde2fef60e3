package dev.kmpscan.bench;

import static dev.kmpscan.bench.Benchmark.INPUTS;
import static dev.kmpscan.bench.Benchmark.LINUX;
import static dev.kmpscan.bench.Benchmark.RARE;

import dev.kmpscan.api.KmpScan;
import dev.kmpscan.bench.Race.Entrant;
import dev.kmpscan.testing.Bytes;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** Warm jobs over the Linux source in archives, against ugrep. */
final class ArchiveJobs {
  /** Literal, on bytes, in binary members too. A line for each match is faster than {@code -c}. */
  private static final List<String> UGREP = List.of("ugrep", "-zFUau", "--format=1%~");

  private ArchiveJobs() {}

  static void againstUgrep() throws Exception {
    long matches = Entrants.plainKmp(Bytes.utf8(RARE), LINUX);
    try (SparkSession session = WarmJobs.start()) {
      JavaSparkContext spark = new JavaSparkContext(session.sparkContext());
      for (String ending : List.of(".tar.gz", ".zip", ".tar")) {
        Path archive = INPUTS.resolve("linux" + ending);
        KmpScan scan = KmpScan.of(RARE).paths(archive.toString()).archives();
        double[] best =
            Race.run(
                4,
                10,
                List.of(
                    new Entrant(() -> scan.count(spark), matches),
                    new Entrant(() -> Entrants.sum(UGREP, RARE, archive), matches)));
        Race.row(
            "Warm job with `--archives`, Linux as " + ending,
            Race.time(best[0]),
            "`ugrep -z` " + Race.time(best[1]),
            best[1] / best[0]);
      }
    }
  }
}
