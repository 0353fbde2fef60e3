package dev.kmpscan.job;

import dev.kmpscan.cluster.Jobs;
import dev.kmpscan.result.RowBlock;
import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.StreamSupport;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Brings a wave's match blocks to the driver in bounded memory. Spark hands over only whole
 * partitions, so the blocks that were too heavy to come with the totals are shuffled into pages of
 * a fixed weight, and those are fetched one at a time.
 */
final class BlockPages {
  private static final int PAGE = 8 << 20;

  private final List<Wave.FinishedTask> results;

  /** Partition {@code i} has the pages {@code [firstPage[i], firstPage[i + 1])}. */
  private final int[] firstPage;

  private final JavaRDD<Parcel<Paged>> pages;

  private record Paged(int page, RowBlock block) implements Serializable {}

  BlockPages(Wave wave, List<Wave.FinishedTask> results) {
    int[] first = new int[results.size() + 1];
    int[] checksums = new int[results.size()];
    for (int i = 0; i < results.size(); i++) {
      TaskResult totals = results.get(i).totals();
      first[i + 1] =
          first[i] + (results.get(i).isWhole() ? 0 : (int) (totals.blockBytes() / PAGE) + 1);
      checksums[i] = totals.checksum();
    }
    this.results = results;
    this.firstPage = first;
    this.pages =
        wave.outputs()
            .mapPartitionsWithIndex(
                (i, all) ->
                    first[i] == first[i + 1]
                        ? Collections.emptyIterator()
                        : paged(new StoredOutput<>(all, RowBlock.class, checksums[i]), first[i]),
                false)
            .keyBy(paged -> paged.open().page())
            .partitionBy(new HashPartitioner(Math.max(1, first[results.size()])))
            .values();
  }

  Iterator<RowBlock> blocksOf(int partition) {
    return new Iterator<>() {
      private Iterator<RowBlock> blocks = results.get(partition).blocks().iterator();
      private int nextPage = firstPage[partition];

      @Override
      public boolean hasNext() {
        while (!blocks.hasNext() && nextPage < firstPage[partition + 1]) {
          blocks = fetch(nextPage++);
        }
        return blocks.hasNext();
      }

      @Override
      public RowBlock next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return blocks.next();
      }
    };
  }

  private Iterator<RowBlock> fetch(int page) {
    JavaSparkContext spark = new JavaSparkContext(pages.context());
    return Jobs.named(spark, "fetch rows", () -> pages.collectPartitions(new int[] {page})[0])
        .stream()
        .map(paged -> paged.open().block())
        .sorted(Comparator.comparingLong(block -> block.position))
        .iterator();
  }

  private static Iterator<Parcel<Paged>> paged(Iterator<RowBlock> blocks, int firstPage) {
    return StreamSupport.stream(
            Spliterators.spliteratorUnknownSize(blocks, Spliterator.ORDERED), false)
        .map(block -> new Parcel<>(new Paged(firstPage + (int) (block.position / PAGE), block)))
        .iterator();
  }
}
