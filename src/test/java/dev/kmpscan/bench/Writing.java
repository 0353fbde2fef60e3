package dev.kmpscan.bench;

import static dev.kmpscan.bench.Benchmark.INPUTS;
import static dev.kmpscan.bench.Benchmark.RARE;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.kmpscan.bench.Race.Entrant;
import dev.kmpscan.cli.InProcess;
import dev.kmpscan.testing.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** The command with {@code --output}, in a Spark that is already running. */
final class Writing {
  private static final int ROWS = 20_000_000;
  private static final int LOGS = 100;
  private static final int LOG = 3_000_000;
  private static final Path OUT = INPUTS.resolve("out").toAbsolutePath();

  private Writing() {}

  static void all() throws Exception {
    try (SparkSession session = WarmJobs.start()) {
      JavaSparkContext spark = new JavaSparkContext(session.sparkContext());
      parquet(session, spark);
      since(spark);
    }
  }

  private static void parquet(SparkSession session, JavaSparkContext spark) throws Exception {
    Path input = Bytes.write(INPUTS.resolve("run-of-a").toAbsolutePath(), "a".repeat(ROWS + 1));
    String generated = INPUTS.resolve("generated").toString();
    Entrant generator =
        new Entrant(
            () -> {
              session
                  .range(ROWS)
                  .select(
                      lit("file:" + input).as("path"),
                      col("id").as("offset"),
                      col("id").as("global_offset"),
                      lit("aa").as("pattern"),
                      lit(2).as("length"))
                  .write()
                  .mode("overwrite")
                  .parquet(generated);
              return (long) ROWS;
            },
            ROWS);
    double[] best =
        Race.run(
            5,
            List.of(
                new Entrant(() -> write(spark, "aa", input).get("matches").asLong(), ROWS),
                generator));
    Race.check(session.read().parquet(OUT.toString()).count(), ROWS);
    Race.check(session.read().parquet(generated).count(), ROWS);
    Race.row(
        "Time for 20,000,000 matches to Parquet",
        Race.time(best[0]),
        "generated rows " + Race.time(best[1]),
        best[0] / best[1]);
  }

  /** A hundred logs of 3 MB, each of which then grows by 1%. */
  private static void since(JavaSparkContext spark) throws Exception {
    Path logs = INPUTS.resolve("logs");
    try (InputStream text = Files.newInputStream(Benchmark.LINUX)) {
      for (int i = 0; i < LOGS; i++) {
        Bytes.write(logs.resolve("log" + i), text.readNBytes(LOG));
      }
      long first = write(spark, RARE, logs).get("matches").asLong();
      for (int i = 0; i < LOGS; i++) {
        Files.write(logs.resolve("log" + i), text.readNBytes(LOG / 100), StandardOpenOption.APPEND);
      }
      JsonNode next = write(spark, "--since", OUT, RARE, logs);
      Race.check(first + next.get("matches").asLong(), Entrants.ripgrep(RARE, logs));
      double percent = next.get("bytes_read").asLong() / (LOGS * LOG / 100.0);
      Race.row(
          "Bytes read by `--since` after 1% growth",
          Race.format("%.2f%%", percent), "new 1%", percent);
    }
  }

  private static JsonNode write(JavaSparkContext spark, Object... arguments) throws IOException {
    InProcess.run(spark, "--overwrite", "--output", OUT, List.of(arguments)).lines();
    return new ObjectMapper().readTree(OUT.resolve("_kmpscan/summary.json").toFile());
  }
}
