package dev.kmpscan.job;

import dev.kmpscan.result.Column;
import dev.kmpscan.result.Request;
import dev.kmpscan.result.RowBlock;
import dev.kmpscan.result.collector.Collector;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.storage.BlockManagerId;
import org.apache.spark.storage.StorageLevel;

/**
 * Consecutive partitions that are scanned as one Spark job. Their rows stay on the executors, in
 * memory or on disk, so the corpus is read only once whatever is done with the rows afterwards.
 */
final class Wave implements AutoCloseable {
  /**
   * A task's result, and all its blocks of rows if they were light enough to come along with it.
   *
   * @param executor the one that holds the blocks, as Spark spells a preferred location
   */
  record FinishedTask(TaskResult result, List<RowBlock> blocks, String executor)
      implements Serializable {
    boolean isWhole() {
      return result.blockBytes() == 0 || !blocks.isEmpty();
    }
  }

  private final ScanJob job;
  final List<ScanPartition> partitions;
  private final JavaRDD<Serializable> outputs;
  private final boolean stored;
  private final Map<Integer, ScanPartition> replaced = new HashMap<>();

  Wave(ScanJob job, List<ScanPartition> partitions) {
    this.job = job;
    this.partitions = partitions;
    this.outputs = job.scan(partitions).setName("kmpscan matches");
    Request request = job.config.get().request();
    this.stored =
        request.collector().writesRowsInTasks()
            || request.cleans()
            || request.collectors().stream().anyMatch(Collector.Summing.class::isInstance);
    if (stored) {
      // Serialised, because then Spark knows the size instead of guessing it from samples. Whole
      // texts and drops stay out of memory: they can be as large as the corpus, and Spark would
      // read a task's
      // spilled blocks back into one array.
      boolean isLarge = request.columns().contains(Column.TEXT) || request.cleans();
      outputs.persist(isLarge ? StorageLevel.DISK_ONLY() : StorageLevel.MEMORY_AND_DISK_SER());
    }
  }

  /**
   * Runs the scan, the heaviest partitions first. Up to {@code budget} bytes of rows come along.
   */
  List<FinishedTask> run(long budget) {
    long[] weights = partitions.stream().mapToLong(ScanPartition::mostWork).toArray();
    int[] order =
        IntStream.range(0, weights.length)
            .boxed()
            .sorted(Comparator.comparingLong(i -> -weights[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    long each = budget / order.length;
    List<Serializable>[] collected = results(outputs, each).collectPartitions(order);
    FinishedTask[] results = new FinishedTask[order.length];
    for (int i = 0; i < order.length; i++) {
      results[order[i]] = Shipping.open(collected[i].get(0));
    }
    return Arrays.asList(results);
  }

  /**
   * Scans another partition in place of one whose start was guessed wrongly. That is rare, so its
   * rows are not stored, and reading them scans the partition once more.
   */
  FinishedTask replace(int index, ScanPartition partition) {
    replaced.put(index, partition);
    return Shipping.open(results(job.scan(List.of(partition)), 0).collect().get(0));
  }

  /** What the tasks gave. It has one Spark partition for each partition of the wave. */
  JavaRDD<Serializable> outputs() {
    if (replaced.isEmpty()) {
      return outputs;
    }
    Map<Integer, ScanPartition> instead = Map.copyOf(replaced);
    FlatMapFunction<ScanPartition, Serializable> task = job.task();
    return outputs.mapPartitionsWithIndex(
        (i, scanned) -> instead.containsKey(i) ? task.call(instead.get(i)) : scanned, false);
  }

  @Override
  public void close() {
    if (stored) {
      outputs.unpersist(false);
    }
  }

  private static JavaRDD<Serializable> results(JavaRDD<Serializable> scanned, long budget) {
    Shipping shipping = Shipping.needed();
    return scanned.mapPartitions(all -> List.of(shipping.wrap(result(all, budget))).iterator());
  }

  private static FinishedTask result(Iterator<Serializable> all, long budget) {
    List<RowBlock> blocks = new ArrayList<>();
    while (true) {
      Serializable next = Shipping.open(all.next());
      if (next instanceof TaskResult result) {
        BlockManagerId here = SparkEnv.get().blockManager().blockManagerId();
        return new FinishedTask(
            result, blocks, "executor_" + here.host() + "_" + here.executorId());
      }
      if (next instanceof RowBlock block) {
        if (block.position + block.weight() <= budget) {
          blocks.add(block);
        } else {
          blocks.clear();
        }
      }
    }
  }
}
