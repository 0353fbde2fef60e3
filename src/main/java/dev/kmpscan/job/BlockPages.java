package dev.kmpscan.job;

import dev.kmpscan.cluster.Jobs;
import dev.kmpscan.result.Generator;
import dev.kmpscan.result.RowBlock;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/**
 * Brings a wave's rows to the driver in bounded memory. Spark hands over only whole partitions, so
 * the blocks that were too heavy to come with their task's result are shuffled into pages of a
 * fixed weight, and those are fetched one at a time.
 */
final class BlockPages {
  private static final int PAGE = 8 << 20;

  private final Waves.Done done;

  /** Task {@code i} has the pages {@code [firstPage[i], firstPage[i + 1])}. */
  private final int[] firstPage;

  /**
   * Made when it is first needed. Most waves have no pages, and an RDD takes milliseconds to make.
   */
  private @Nullable JavaRDD<Serializable> pages;

  private record Paged(int page, RowBlock block) {}

  BlockPages(Waves.Done done) {
    this.done = done;
    firstPage = new int[done.results().size() + 1];
    for (int i = 0; i < done.results().size(); i++) {
      boolean isWhole = done.results().get(i).isWhole();
      firstPage[i + 1] =
          firstPage[i] + (isWhole ? 0 : (int) (done.result(i).blockBytes() / PAGE) + 1);
    }
  }

  /** A page is fetched only once the blocks before it have been taken. */
  Iterator<RowBlock> blocksOf(int task) {
    Queue<RowBlock> blocks = new ArrayDeque<>(done.results().get(task).blocks());
    Iterator<Integer> unfetched = IntStream.range(firstPage[task], firstPage[task + 1]).iterator();
    return Generator.iterator(
        () -> {
          while (blocks.isEmpty() && unfetched.hasNext()) {
            blocks.addAll(fetch(unfetched.next()));
          }
          return blocks.poll();
        });
  }

  private List<RowBlock> fetch(int page) {
    JavaRDD<Serializable> all = pages != null ? pages : shuffleIntoPages();
    pages = all;
    JavaSparkContext spark = new JavaSparkContext(all.context());
    return Jobs.named(spark, "fetch rows", () -> all.collectPartitions(new int[] {page})[0])
        .stream()
        .<RowBlock>map(Shipping::open)
        .sorted(Comparator.comparingLong(block -> block.position))
        .toList();
  }

  private JavaRDD<Serializable> shuffleIntoPages() {
    int[] first = firstPage;
    int[] checksums = done.results().stream().mapToInt(task -> task.result().checksum()).toArray();
    Shipping shipping = Shipping.needed();
    return done.wave()
        .outputs()
        .mapPartitionsWithIndex(
            (i, all) ->
                first[i] == first[i + 1]
                    ? Collections.emptyIterator()
                    : StoredOutput.items(all, RowBlock.class, checksums[i])
                        .map(block -> new Paged(first[i] + (int) (block.position / PAGE), block))
                        .iterator(),
            false)
        .keyBy(Paged::page)
        .mapValues(paged -> shipping.wrap(paged.block()))
        .partitionBy(new HashPartitioner(first[checksums.length]))
        .values();
  }
}
