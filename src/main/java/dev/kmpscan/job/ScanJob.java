package dev.kmpscan.job;

import static dev.kmpscan.options.ScanOptions.SPLIT_SIZE;

import dev.kmpscan.cluster.Cores;
import dev.kmpscan.cluster.ReadCounter;
import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.input.FileProgress;
import dev.kmpscan.listing.Inputs;
import dev.kmpscan.listing.Listing;
import dev.kmpscan.listing.Selection;
import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.result.BlockRows;
import dev.kmpscan.result.PartitionStart;
import dev.kmpscan.result.Request;
import dev.kmpscan.result.RowBlock;
import dev.kmpscan.result.Rows;
import dev.kmpscan.scan.PartitionCheck;
import dev.kmpscan.store.Stores;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapFunction;

/** The job, step by step. {@link ScanRun} decides how much of it runs, and where the rows go. */
final class ScanJob {
  final List<ScanPartition> partitions;
  final Shipping.Shared<TaskConfig> config;
  final PrefixSums sums;
  final ReadCounter reads;
  private final RangeVerifier seams = new RangeVerifier();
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
    Listing listing =
        Inputs.of(request.options()).selecting(selection).list(stores, since.leaveOut());
    sums = new PrefixSums(request, listing, patterns.warnings());
    // 2. Cut what no earlier run has seen into splits, and pack those into a partition a task.
    Map<String, FileProgress> seen =
        since.progress(listing, request, spark, stores, reads, sums::warn);
    RangePolicy rule =
        Planner.rule(listing, seen, request.options().find(SPLIT_SIZE), Cores.expected(spark));
    CompressedSplits compressed = new CompressedSplits(spark, stores, reads);
    partitions =
        Planner.plan(listing, seen, rule, compressed.plan(listing, seen, rule, request.options()));
    // 3. Compile the patterns, and broadcast their prefix table.
    config =
        new Shipping.Shared<>(
            spark, TaskConfig.compile(patterns, request, stores, spark), TaskConfig.class);
    PartitionCheck partitionValues = new PartitionCheck(config.get().query());
    listing.files().stream()
        .filter(file -> !seen.getOrDefault(file.path(), FileProgress.NONE).covers(file))
        .forEach(file -> partitionValues.check(file.path(), sums::warn));
  }

  /** 4. Tasks scan each split with its overlap. They give blocks of matches, then their totals. */
  JavaRDD<Serializable> scan(List<ScanPartition> some) {
    return PartitionFormat.distribute(spark, some).flatMap(task()).map(Shipping.needed()::wrap);
  }

  FlatMapFunction<ScanPartition, Serializable> task() {
    Shipping.Shared<TaskConfig> shared = config;
    ReadCounter counter = reads;
    return partition -> ScanTask.start(partition, shared.get(), counter);
  }

  /** 5. Only the totals reach the driver. Their prefix sums say where each partition starts. */
  List<PartitionStart> sum(Waves.Done done) throws FileFault {
    List<ScanPartition> scanned = done.wave().partitions();
    List<PartitionStart> starts = new ArrayList<>();
    for (int i = 0; i < scanned.size() && !sums.isFull(); i++) {
      if (sums.counts(scanned.get(i).splits().get(0))) {
        seams.prove(done, i);
      }
      starts.add(sums.add(scanned.get(i), done.totals(i)));
    }
    return starts;
  }

  /** 6. The blocks become rows. {@link BlockRows} adds the start, which makes offsets global. */
  JavaRDD<Rows> rows(JavaRDD<Serializable> scanned, List<PartitionStart> starts) {
    Shipping.Shared<TaskConfig> shared = config;
    return StoredOutput.map(
        scanned,
        starts,
        RowBlock.class,
        (blocks, start) -> List.of(shared.get().rows(blocks, start)).iterator());
  }
}
