package dev.kmpscan.job;

import dev.kmpscan.pattern.HeapLimit;
import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.result.BlockRows;
import dev.kmpscan.result.PartitionStart;
import dev.kmpscan.result.Request;
import dev.kmpscan.result.RowBlock;
import dev.kmpscan.result.Rows;
import dev.kmpscan.result.RunStatistics;
import dev.kmpscan.scan.Query;
import dev.kmpscan.store.Stores;
import java.io.Serializable;
import java.util.Iterator;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * All that tasks share. It is broadcast once, with the matchers' tables inside the query.
 *
 * @param samplesPerTask for the report
 */
record TaskConfig(
    Query query, Stores stores, Request request, int samplesPerTask, Shipping shipping)
    implements Serializable {
  static TaskConfig compile(
      Patterns patterns, Request request, Stores stores, JavaSparkContext spark) {
    Query query = new Query(patterns, request.options(), smallestHeap(spark));
    int samples = Math.max(1, RunStatistics.MOST_SAMPLES / spark.defaultParallelism());
    return new TaskConfig(
        query, stores, request.withOptions(query.options()), samples, Shipping.needed());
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

  private static HeapLimit smallestHeap(JavaSparkContext spark) {
    HeapLimit driver = HeapLimit.ofThisJvm();
    HeapLimit executor =
        new HeapLimit((long) spark.sc().executorMemory() << 20, "--executor-memory");
    return spark.isLocal() || driver.bytes() <= executor.bytes() ? driver : executor;
  }
}
