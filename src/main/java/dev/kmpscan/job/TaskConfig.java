package dev.kmpscan.job;

import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.pattern.HeapLimit;
import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.result.BlockRows;
import dev.kmpscan.result.PartitionStart;
import dev.kmpscan.result.Request;
import dev.kmpscan.result.RowBlock;
import dev.kmpscan.result.Rows;
import dev.kmpscan.result.SplitStart;
import dev.kmpscan.result.collector.Collector;
import dev.kmpscan.scan.AddedPatterns;
import dev.kmpscan.scan.Query;
import dev.kmpscan.store.ReadListener;
import dev.kmpscan.store.Stores;
import dev.kmpscan.store.ahead.ReadAhead;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * What all tasks share. It is broadcast once, and its query holds the matchers' tables.
 *
 * @param takesChecksums whether tasks take the checksums that {@code --follow-renames} and {@code
 *     --clean-to} need
 * @param parallelism about how many tasks run at once
 */
record TaskConfig(
    Query query,
    AddedPatterns added,
    Stores stores,
    Request request,
    boolean takesChecksums,
    int parallelism,
    Shipping shipping)
    implements Serializable {
  static TaskConfig compile(
      Patterns patterns, Request request, Since since, Stores stores, JavaSparkContext spark) {
    if (request.collector().intake(request.options()).needsScores()
        && since.oldestGeneration() < since.history().newest()) {
      throw new UsageException(
          "the lists have grown since the run of --since, and a score needs all of a label's n-grams: run once without --since");
    }
    HeapLimit heap = smallestHeap(spark);
    Query query = new Query(patterns, request.options(), heap);
    return new TaskConfig(
        query,
        AddedPatterns.after(since.oldestGeneration(), since.history(), query, heap),
        stores,
        request.withOptions(query.options()),
        since.followsRenames() || request.cleans(),
        spark.defaultParallelism(),
        Shipping.needed());
  }

  /** For the collectors of one task, or for those of the driver. */
  Collector.Context newContext() {
    return new Collector.Context(
        request, query.patterns(), new RowBlock.Writer(request), new ArrayDeque<>(), parallelism);
  }

  ReadAhead newReadAhead(ReadListener listener) {
    return new ReadAhead(
        stores, request.options().find(ScanOptions.READ_AHEAD), request.mayStopEarly(), listener);
  }

  /**
   * Whether a task hands a read fault to the driver instead of failing with it. Where the scan may
   * stop early, only the driver knows if a fault lies before that point.
   */
  boolean reportsFaults() {
    return request.skipsUnreadable() || request.mayStopEarly();
  }

  Rows rows(Iterator<RowBlock> blocks, PartitionStart start) {
    return new BlockRows(blocks, start, query.patterns(), request);
  }

  /** Rows that the driver wrote after the last task. Their writer has applied the limit. */
  Rows rows(List<RowBlock> ofDriver) {
    PartitionStart start =
        new PartitionStart(SplitStart.ZERO, false, ofDriver, Request.NO_LIMIT, 0);
    return rows(Collections.emptyIterator(), start);
  }

  private static HeapLimit smallestHeap(JavaSparkContext spark) {
    HeapLimit driver = HeapLimit.ofThisJvm();
    HeapLimit executor =
        new HeapLimit((long) spark.sc().executorMemory() << 20, "--executor-memory");
    return spark.isLocal() || driver.bytes() <= executor.bytes() ? driver : executor;
  }
}
