package dev.kmpscan.job;

import dev.kmpscan.result.MatchBlock;
import dev.kmpscan.result.MatchRows;
import dev.kmpscan.result.PartitionStart;
import dev.kmpscan.result.Rows;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.broadcast.Broadcast;

/** A scanned wave and the bases of its partitions, up to the limit: the second pass starts here. */
record Booked(Wave wave, List<PartitionStart> bases) {
  private static final long MOST_COUNTS_TO_DRIVER = 50_000;

  /** No task then adds up more than about fifty others. */
  private static final int TREE_DEPTH = 3;

  JavaRDD<Rows> rows(Broadcast<Parcel<TaskConfig>> config) {
    PartitionStart[] known = bases.toArray(new PartitionStart[0]);
    return wave.outputs()
        .mapPartitionsWithIndex(
            (partition, outputs) -> {
              if (partition >= known.length) {
                return Collections.emptyIterator();
              }
              PartitionStart base = known[partition];
              StoredOutput<MatchBlock> blocks =
                  new StoredOutput<>(outputs, MatchBlock.class, base.checksum());
              return List.<Rows>of(new MatchRows(blocks, base, config.value().open())).iterator();
            },
            false);
  }

  /** Summed in a tree on the executors where the tasks' counts together could swamp the driver. */
  PatternCounts patternCounts(int patterns) {
    PartitionStart[] known = bases.toArray(new PartitionStart[0]);
    boolean large = (long) patterns * known.length > MOST_COUNTS_TO_DRIVER;
    Function2<Parcel<PatternCounts>, Parcel<PatternCounts>, Parcel<PatternCounts>> sum =
        (left, right) -> new Parcel<>(left.open().plus(right.open()));
    return wave.outputs()
        .mapPartitionsWithIndex(
            (partition, outputs) -> liveCounts(outputs, known[partition]), false)
        .treeAggregate(
            new Parcel<>(PatternCounts.of(new long[0], false)),
            sum,
            sum,
            large ? TREE_DEPTH : 1,
            large)
        .open();
  }

  private static Iterator<Parcel<PatternCounts>> liveCounts(
      Iterator<Parcel<TaskOutput>> outputs, PartitionStart base) {
    List<Parcel<PatternCounts>> live = new ArrayList<>();
    new StoredOutput<>(outputs, PatternCounts.class, base.checksum())
        .forEachRemaining(
            counts -> {
              if (!(counts.continues && base.broken())) {
                live.add(new Parcel<>(counts));
              }
            });
    return live.iterator();
  }
}
