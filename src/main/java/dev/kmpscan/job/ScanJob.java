package dev.kmpscan.job;

import dev.kmpscan.cluster.Cores;
import dev.kmpscan.cluster.PathList;
import dev.kmpscan.cluster.ReadCounter;
import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.input.FileProgress;
import dev.kmpscan.listing.Inputs;
import dev.kmpscan.listing.Listing;
import dev.kmpscan.listing.Selection;
import dev.kmpscan.listing.TimeWindow;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.result.Generator;
import dev.kmpscan.result.PartitionStart;
import dev.kmpscan.result.Request;
import dev.kmpscan.result.RowBlock;
import dev.kmpscan.result.Rows;
import dev.kmpscan.result.SplitStart;
import dev.kmpscan.result.collector.Collector;
import dev.kmpscan.scan.PartitionCheck;
import dev.kmpscan.store.CorpusFile;
import dev.kmpscan.store.Stores;
import java.io.IOException;
import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapFunction;

/** The job, step by step. {@link ScanRun} decides how much of it runs, and where the rows go. */
final class ScanJob {
  /** The driver's own rows are spread over partitions of about 8 MiB. */
  private static final int DRIVER_BLOCKS_PER_PARTITION = 128;

  final List<CorpusFile> files;
  final List<ScanPartition> partitions;
  final Shipping.Shared<TaskConfig> config;
  final Aggregator aggregator;
  final ReadCounter reads;
  private final RangeVerifier ranges = new RangeVerifier();
  private final JavaSparkContext spark;

  ScanJob(
      JavaSparkContext spark,
      Stores stores,
      Patterns patterns,
      Request request,
      Since since,
      Selection selection)
      throws IOException {
    this.spark = spark;
    this.reads = new ReadCounter(spark);
    // 1. List the files.
    Options options = request.options();
    SeenFiles earlier = new SeenFiles(since, request, TimeWindow.of(options, Instant.now()));
    Listing listing =
        Inputs.of(options)
            .withLiteralPaths(PathList.read(options, stores))
            .list(stores, since.leaveOut(), all -> selection.among(earlier.withinWindow(all)));
    files = listing.files();

    // 2. Compile the patterns, and broadcast their prefix table.
    config =
        new Shipping.Shared<>(spark, TaskConfig.compile(patterns, request, since, stores, spark));
    aggregator = new Aggregator(config.get().newContext(), listing);
    // 3. Cut what no earlier run has seen into splits, and pack those into partitions.
    FileTasks tasks = new FileTasks(spark, stores, options.find(ScanOptions.READ_AHEAD), reads);
    Map<String, FileProgress> seen = earlier.progress(listing.files(), tasks, aggregator::warn);
    partitions =
        Planner.plan(
            listing,
            seen,
            options.find(ScanOptions.SPLIT_SIZE),
            Cores.expected(spark),
            policy -> new CompressedSplits(tasks).plan(listing, seen, policy, options));
    PartitionCheck directories = new PartitionCheck(config.get().query());
    listing.files().stream()
        .filter(file -> !seen.getOrDefault(file.path(), FileProgress.NONE).covers(file))
        .forEach(file -> directories.check(file.path(), aggregator::warn));
  }

  /** 4. Tasks scan each split with its overlap, and hand the matches to the collectors. */
  JavaRDD<Serializable> scan(List<ScanPartition> some) {
    return PartitionFormat.distribute(spark, some).flatMap(task());
  }

  FlatMapFunction<ScanPartition, Serializable> task() {
    Shipping.Shared<TaskConfig> shared = config;
    ReadCounter counter = reads;
    return partition -> Generator.iterator(new ScanTask(partition, shared.get(), counter));
  }

  /** 5. The driver merges the tasks' results. Their prefix sums say where each partition starts. */
  List<PartitionStart> merge(Waves.Done done) throws FileFault {
    List<ScanPartition> scanned = done.wave().partitions;
    List<PartitionStart> starts = new ArrayList<>();
    for (int i = 0; i < scanned.size() && !aggregator.hasEnoughRows(); i++) {
      if (aggregator.files.counts(scanned.get(i).splits().get(0))) {
        ranges.verify(done, i);
      }
      starts.add(aggregator.add(scanned.get(i), done.result(i)));
    }
    List<Collector<?>> collectors = config.get().request().collectors();
    for (int i = 0; i < collectors.size(); i++) {
      if (collectors.get(i) instanceof Collector.Summing<?> summing) {
        Serializable sum =
            TreeSum.of(summing, i, done.wave(), starts, config.get().query().patterns());
        aggregator.merge(i, sum, SplitStart.ZERO);
      }
    }
    return starts;
  }

  /** 6. The blocks become rows. {@link BlockRows} adds each start, which makes offsets global. */
  JavaRDD<Rows> rows(JavaRDD<Serializable> scanned, List<PartitionStart> starts) {
    Shipping.Shared<TaskConfig> shared = config;
    return StoredOutput.map(
        scanned,
        starts,
        RowBlock.class,
        (blocks, start) -> Stream.of(shared.get().rows(blocks.iterator(), start)));
  }

  /** The same for rows that the driver wrote. There is at least one partition. */
  JavaRDD<Rows> rows(List<RowBlock> ofDriver) {
    Shipping.Shared<TaskConfig> shared = config;
    return spark
        .parallelize(
            ofDriver.stream().map(Shipping.needed()::wrap).toList(),
            1 + ofDriver.size() / DRIVER_BLOCKS_PER_PARTITION)
        .map(block -> shared.get().rows(List.of(Shipping.<RowBlock>open(block))));
  }
}
