package dev.kmpscan.job;

import dev.kmpscan.cluster.Jobs;
import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.result.PartitionStart;
import dev.kmpscan.result.collector.Collector;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function2;

/** Sums what the tasks of a wave kept for a {@link Collector.Summing}, on the executors. */
final class TreeSum {
  private static final long MOST_ENTRIES_TO_DRIVER = 50_000;

  /** With this depth, no task adds up more than about fifty others. */
  private static final int TREE_DEPTH = 3;

  /** What one task kept for the collector that has this index in the request. */
  record Term(int collector, Serializable value) implements Serializable {}

  private TreeSum() {}

  /** The sum is made in a tree only where the tasks' terms together could swamp the driver. */
  static <K extends Serializable> K of(
      Collector.Summing<K> collector,
      int index,
      Wave wave,
      List<PartitionStart> starts,
      Patterns patterns) {
    Shipping shipping = Shipping.needed();
    boolean isLarge = (long) patterns.size() * starts.size() > MOST_ENTRIES_TO_DRIVER;
    Function2<Serializable, Serializable, Serializable> sum =
        (left, right) -> shipping.wrap(collector.sum(Shipping.open(left), Shipping.open(right)));
    JavaRDD<Serializable> all =
        StoredOutput.map(
            wave.outputs(),
            starts,
            Term.class,
            (terms, start) ->
                terms
                    .filter(term -> start.counts() && term.collector() == index)
                    .map(term -> shipping.wrap(term.value())));
    Serializable zero = shipping.wrap(collector.zero());
    return Shipping.open(
        Jobs.named(
            new JavaSparkContext(all.context()),
            "add up counts",
            () -> all.treeAggregate(zero, sum, sum, isLarge ? TREE_DEPTH : 1, isLarge)));
  }
}
