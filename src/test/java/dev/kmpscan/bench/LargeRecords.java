package dev.kmpscan.bench;

import static dev.kmpscan.bench.Benchmark.INPUTS;

import dev.kmpscan.cli.Main;
import dev.kmpscan.testing.LargeRecord;
import dev.kmpscan.testing.Programs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.apache.spark.sql.SparkSession;

/** One record of 1 GB with ten million matches, written as rows by the command in a small heap. */
final class LargeRecords {
  private static final int MATCHES = 10_000_000;

  private LargeRecords() {}

  static void inASmallHeap() throws Exception {
    Path out = INPUTS.resolve("large-out");
    for (LargeRecord format : LargeRecord.values()) {
      Path file = format.write(INPUTS.resolve("large"), MATCHES);
      long start = System.nanoTime();
      Programs.run(
              Programs.command(
                  Programs.JAVA,
                  "@conf/jvm.options",
                  "-Xmx512m",
                  "-cp",
                  System.getProperty("java.class.path"),
                  Main.class.getName(),
                  "--records",
                  format.name().toLowerCase(Locale.ROOT),
                  "--output",
                  out,
                  "--overwrite",
                  LargeRecord.PATTERN,
                  file))
          .lines();
      double seconds = (System.nanoTime() - start) / 1e9;
      Files.delete(file);
      try (SparkSession session = WarmJobs.start()) {
        Race.check(
            session.read().parquet(out.toString()).filter("record = 1 and id = 'big'").count(),
            MATCHES);
      }
      System.out.println(
          Race.format(
              "| One %s of 1 GB, 10,000,000 rows written, whole process | %s in a 512 MB heap | | |",
              format == LargeRecord.FASTA ? "chromosome" : "JSON record", Race.time(seconds)));
    }
  }
}
