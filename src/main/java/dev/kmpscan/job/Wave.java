package dev.kmpscan.job;

import dev.kmpscan.result.MatchBlock;
import dev.kmpscan.result.Request;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.TaskCompletionListener;

/**
 * Consecutive partitions scanned as one Spark job. Their blocks stay with the executors, in memory
 * or on disk, and the driver gets the totals; so the corpus is read once, whatever is done next.
 */
final class Wave implements AutoCloseable {
  /** A task's totals, and all its match blocks if they were light enough to bring along. */
  record Harvest(TaskTotals totals, List<MatchBlock> blocks) implements Serializable {
    boolean isWhole() {
      return totals.blockBytes() == 0 || !blocks.isEmpty();
    }
  }

  private final List<ScanPartition> partitions;
  private final JavaRDD<Parcel<Yield>> yields;
  private final boolean stored;

  Wave(
      JavaSparkContext spark,
      List<ScanPartition> partitions,
      Broadcast<Parcel<Kit>> kit,
      Meter meter) {
    this.partitions = partitions;
    this.yields =
        PartitionFormat.distribute(spark, partitions)
            .flatMap(partition -> scan(partition, kit.value().open(), meter))
            .map(Parcel::new)
            .setName("kmpscan matches");
    Request request = kit.value().open().request();
    this.stored = request.goal() == Request.Goal.MATCHES || request.countsPatterns();
    if (stored) {
      // Serialised, because then Spark knows the size instead of guessing it from samples.
      yields.persist(StorageLevel.MEMORY_AND_DISK_SER());
    }
  }

  List<ScanPartition> partitions() {
    return partitions;
  }

  /**
   * Runs the scan, the heaviest partitions first, bringing along up to {@code budget} of blocks.
   */
  List<Harvest> run(long budget) {
    long[] weights = partitions.stream().mapToLong(ScanPartition::mostWork).toArray();
    int[] order =
        IntStream.range(0, weights.length)
            .boxed()
            .sorted(Comparator.comparingLong(i -> -weights[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    long each = budget / order.length;
    List<Parcel<Harvest>>[] results =
        yields
            .mapPartitions(all -> List.of(harvest(all, each)).iterator())
            .collectPartitions(order);
    Harvest[] harvests = new Harvest[order.length];
    for (int i = 0; i < order.length; i++) {
      harvests[order[i]] = results[i].get(0).open();
    }
    return Arrays.asList(harvests);
  }

  /** The stored yields, a partition for each partition. */
  JavaRDD<Parcel<Yield>> yields() {
    return yields;
  }

  @Override
  public void close() {
    if (stored) {
      yields.unpersist(false);
    }
  }

  private static Iterator<Yield> scan(ScanPartition partition, Kit kit, Meter meter) {
    TaskContext task = TaskContext.get();
    ScanTask scan = new ScanTask(partition, kit, meter.forTask(task));
    task.addTaskCompletionListener((TaskCompletionListener) ended -> scan.close());
    return scan;
  }

  private static Parcel<Harvest> harvest(Iterator<Parcel<Yield>> all, long budget) {
    List<MatchBlock> blocks = new ArrayList<>();
    while (true) {
      Yield next = all.next().open();
      if (next instanceof TaskTotals totals) {
        return new Parcel<>(new Harvest(totals, blocks));
      }
      if (next instanceof MatchBlock block) {
        if (block.position + block.weight() <= budget) {
          blocks.add(block);
        } else {
          blocks.clear();
        }
      }
    }
  }
}
