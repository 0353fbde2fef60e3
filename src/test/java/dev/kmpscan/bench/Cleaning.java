package dev.kmpscan.bench;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.get_json_object;
import static org.apache.spark.sql.functions.not;

import com.github.luben.zstd.ZstdOutputStream;
import dev.kmpscan.cli.InProcess;
import dev.kmpscan.testing.Programs;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.io.compress.CompressionOutputStream;
import org.apache.hadoop.io.compress.DefaultCodec;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** {@code --clean-to}, against Spark when it already knows which records to drop. */
final class Cleaning {
  private static final Path CORPUS = Benchmark.INPUTS.resolve("zstd-documents");
  private static final Path CLEAN = Benchmark.INPUTS.resolve("clean");
  private static final int FILES = 8;
  private static final String CODEC = Zstd.class.getName();

  /**
   * Spark writes zstd only through Hadoop's native library, so it gets the library and level that
   * we use.
   */
  public static final class Zstd extends DefaultCodec {
    @Override
    public String getDefaultExtension() {
      return ".zst";
    }

    @Override
    public CompressionOutputStream createOutputStream(OutputStream stored) throws IOException {
      return new CompressionOutputStream(
          new BufferedOutputStream(new ZstdOutputStream(stored), 256 << 10)) {
        @Override
        public void write(int value) throws IOException {
          out.write(value);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
          out.write(bytes, offset, length);
        }

        @Override
        public void finish() {}

        @Override
        public void resetState() {}
      };
    }
  }

  private Cleaning() {}

  static void againstSpark() throws Exception {
    List<String> texts = Records.prose();
    Questions questions = Questions.about(texts, 10_000, false);
    List<List<List<Integer>>> matches = questions.matches(13);
    int records = Records.COPIES * texts.size();
    Object[] ids =
        IntStream.range(0, records)
            .filter(i -> !matches.get(i % texts.size()).isEmpty())
            .mapToObj(Records::urlOf)
            .toArray();
    writeCorpus();

    try (SparkSession session = WarmJobs.start()) {
      JavaSparkContext spark = new JavaSparkContext(session.sparkContext());
      List<Object> arguments =
          List.of(
              "--records=jsonl",
              "--field=text",
              "--ngram=13",
              "-f",
              questions.write(),
              "--clean-to",
              CLEAN,
              CORPUS);
      Dataset<Row> parsed =
          session
              .read()
              .schema(Records.SCHEMA)
              .json(CORPUS.toString())
              .where(not(col("url").isin(ids)));
      Dataset<Row> lines =
          session
              .read()
              .text(CORPUS.toString())
              .where(not(get_json_object(col("value"), "$.url").isin(ids)));
      double[] best = new double[3];
      Arrays.fill(best, Double.POSITIVE_INFINITY);
      List<Runnable> jobs =
          List.of(
              () -> InProcess.run(spark, arguments).lines(),
              () -> parsed.write().option("compression", CODEC).json(CLEAN.toString()),
              () -> lines.write().option("compression", CODEC).text(CLEAN.toString()));
      for (int round = 0; round < 4; round++) {
        for (int i = 0; i < best.length; i++) {
          best[i] = Math.min(best[i], time(jobs.get(i), records - ids.length));
        }
      }
      String title =
          Race.format(
              "`--clean-to` over zstd JSON Lines, one record in %,d dropped", records / ids.length);
      Race.row(
          title,
          Race.time(best[0]),
          "Spark's JSON reader and writer " + Race.time(best[1]),
          best[1] / best[0]);
      Race.row(
          "The same",
          Race.time(best[0]),
          "Spark's text reader and writer " + Race.time(best[2]),
          best[2] / best[0]);
    }
  }

  private static void writeCorpus() throws IOException {
    String script =
        "rm -rf \"$1\"; mkdir \"$1\"; split -n l/%d --filter='zstd -q >$FILE.jsonl.zst' \"$0\" \"$1/\"";
    Programs.run(
            Programs.command(
                "sh", "-ec", script.formatted(FILES), Records.proseAsJsonLines(), CORPUS))
        .lines();
  }

  /** Counting what a job has written takes a while, so it is not timed. */
  private static double time(Runnable job, long kept) throws Exception {
    FileUtils.deleteDirectory(CLEAN.toFile());
    long start = System.nanoTime();
    job.run();
    double seconds = (System.nanoTime() - start) / 1e9;
    Race.check(Entrants.sum("sh", "-c", "zstd -dc \"$0\"/*.zst | wc -l", CLEAN), kept);
    return seconds;
  }
}
