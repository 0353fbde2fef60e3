package dev.kmpscan.job;

import dev.kmpscan.result.Base;
import dev.kmpscan.result.MatchBlock;
import dev.kmpscan.result.MatchRows;
import dev.kmpscan.result.Rows;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.broadcast.Broadcast;

/** A scanned wave and the bases of its partitions, up to the limit: the second pass starts here. */
record Booked(Wave wave, List<Base> bases) {
  private static final long MOST_COUNTS_TO_DRIVER = 50_000;

  /** No task then adds up more than about fifty others. */
  private static final int TREE_DEPTH = 3;

  JavaRDD<Rows> rows(Broadcast<Parcel<Kit>> kit) {
    Base[] known = bases.toArray(new Base[0]);
    return wave.yields()
        .mapPartitionsWithIndex(
            (partition, yields) -> {
              if (partition >= known.length) {
                return Collections.emptyIterator();
              }
              Base base = known[partition];
              Blocks<MatchBlock> blocks = new Blocks<>(yields, MatchBlock.class, base.checksum());
              return List.<Rows>of(new MatchRows(blocks, base, kit.value().open())).iterator();
            },
            false);
  }

  /** Summed in a tree on the executors where the tasks' counts together could swamp the driver. */
  PatternCounts patternCounts(int patterns) {
    Base[] known = bases.toArray(new Base[0]);
    boolean large = (long) patterns * known.length > MOST_COUNTS_TO_DRIVER;
    Function2<Parcel<PatternCounts>, Parcel<PatternCounts>, Parcel<PatternCounts>> sum =
        (left, right) -> new Parcel<>(left.open().plus(right.open()));
    return wave.yields()
        .mapPartitionsWithIndex((partition, yields) -> liveCounts(yields, known[partition]), false)
        .treeAggregate(
            new Parcel<>(PatternCounts.of(new long[0], false)),
            sum,
            sum,
            large ? TREE_DEPTH : 1,
            large)
        .open();
  }

  private static Iterator<Parcel<PatternCounts>> liveCounts(
      Iterator<Parcel<Yield>> yields, Base base) {
    List<Parcel<PatternCounts>> live = new ArrayList<>();
    new Blocks<>(yields, PatternCounts.class, base.checksum())
        .forEachRemaining(
            counts -> {
              if (!(counts.continues && base.broken())) {
                live.add(new Parcel<>(counts));
              }
            });
    return live.iterator();
  }
}
