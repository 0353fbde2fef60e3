package dev.kmpscan.bench;

import static dev.kmpscan.bench.Benchmark.INPUTS;
import static dev.kmpscan.bench.Benchmark.LINUX;
import static dev.kmpscan.bench.Benchmark.RARE;

import dev.kmpscan.bench.Race.Entrant;
import dev.kmpscan.job.Planner;
import dev.kmpscan.job.ScanPartition;
import dev.kmpscan.listing.Inputs;
import dev.kmpscan.listing.Listing;
import dev.kmpscan.listing.Selection;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.store.Stores;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.EndlessFileSystem;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;

/** More cores and more data. The 16 GB are twelve hard links to the tarball, so they are cached. */
final class Scale {
  static final Path COPIES = INPUTS.resolve("copies");

  /** In the first few, the JIT still takes much of a core from the job. */
  private static final int ROUNDS = 12;

  private Scale() {}

  static void all() throws Exception {
    planning();
    long matches = 12 * Entrants.plainKmp(Bytes.utf8(RARE), LINUX);
    long bytes = 12 * Files.size(LINUX);
    double[] two;
    try (JavaSparkContext spark = new JavaSparkContext(EmptyJob.conf().setMaster("local[2]"))) {
      List<Entrant> entrants = new ArrayList<>();
      entrants.add(new Entrant(() -> WarmJobs.count(spark, COPIES), matches));
      entrants.add(new Entrant(() -> read(2), bytes));
      entrants.addAll(Entrants.ripgrepModes(2, matches, matches, RARE, COPIES));
      two = Race.run(ROUNDS, entrants);
    }
    double ripgrep = Math.min(two[2], two[3]);
    Race.row(
        "Warm job, two cores, 16 GB",
        Race.rate(bytes, two[0]),
        "`rg -j2` " + Race.rate(bytes, ripgrep),
        ripgrep / two[0]);
    try (JavaSparkContext spark = new JavaSparkContext(EmptyJob.conf().setMaster("local[1]"))) {
      double[] one =
          Race.run(
              3,
              List.of(
                  new Entrant(() -> WarmJobs.count(spark, COPIES), matches),
                  new Entrant(() -> read(1), bytes)));
      double readingGains = one[1] / two[1];
      Race.row(
          Race.format("Two cores against one (reading alone gains %.2fx)", readingGains),
          Race.rate(bytes, two[0]),
          "one core " + Race.rate(bytes, one[0]),
          one[0] / two[0]);
    }
  }

  private static long read(int threads) throws Exception {
    FutureTask<Long> other = new FutureTask<>(() -> readCopies(12 - 12 / threads));
    new Thread(other).start();
    return readCopies(12 / threads) + other.get();
  }

  private static long readCopies(int count) throws Exception {
    long bytes = 0;
    for (int i = 0; i < count; i++) {
      bytes += Entrants.read(LINUX, (buffer, length) -> {});
    }
    return bytes;
  }

  /** A million files of 100 MB, on a store that answers at once. */
  private static void planning() throws Exception {
    Configuration conf = new Configuration();
    conf.set("fs.endless.impl", EndlessFileSystem.class.getName());
    long before = heapInUse();
    long start = System.nanoTime();
    Listing listing =
        Inputs.of(Options.NONE.parse(ScanOptions.PATH, List.of("endless:/100000000")))
            .list(new Stores(conf), List.of(), Selection.ALL);
    List<ScanPartition> partitions =
        Planner.plan(listing, Map.of(), Optional.empty(), 1000, policy -> Map.of());
    double seconds = (System.nanoTime() - start) / 1e9;
    Race.check(
        partitions.stream()
            .flatMap(partition -> partition.splits().stream())
            .mapToLong(s -> s.end() - s.start())
            .sum(),
        100_000_000_000_000L);
    System.out.println(
        Race.format(
            "| Listing and planning 100 TB in 1,000,000 files for 1,000 cores: %,d tasks | %s, %d MB | | |",
            partitions.size(), Race.time(seconds), (heapInUse() - before) / 1_000_000));
    Reference.reachabilityFence(List.of(listing, partitions));
  }

  private static long heapInUse() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
