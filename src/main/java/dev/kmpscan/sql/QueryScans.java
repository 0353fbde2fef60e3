package dev.kmpscan.sql;

import dev.kmpscan.job.LoggedScan;
import dev.kmpscan.listing.Selection;
import dev.kmpscan.store.CorpusFile;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.execution.SQLExecution;
import org.apache.spark.util.LongAccumulator;
import org.jspecify.annotations.Nullable;

/**
 * The scans of one source within one running query. A query may read a source several times, as in
 * a self-join, and the reads must agree even if a log grows meanwhile. So equal reads share one
 * scan, and the others share one listing, which fixes the files and their lengths.
 */
final class QueryScans {
  /** Weak, so that the stored rows become garbage together with the plans that use them. */
  private static final Set<QueryScans> LIVE = Collections.newSetFromMap(new WeakHashMap<>());

  record Scanned(LoggedScan.Stored stored, LongAccumulator partitionsRead) {}

  private final @Nullable String execution;
  private final Map<String, String> options;
  private final Map<KmpBatch, Scanned> scans = new HashMap<>();
  private @Nullable List<CorpusFile> firstListing;

  private QueryScans(@Nullable String execution, Map<String, String> options) {
    this.execution = execution;
    this.options = options;
  }

  /** For the query that this thread runs. Outside a query, nothing is shared. */
  static QueryScans of(SparkContext spark, Map<String, String> options) {
    String execution = spark.getLocalProperty(SQLExecution.EXECUTION_ID_KEY());
    QueryScans fresh = new QueryScans(execution, options);
    if (execution == null) {
      return fresh;
    }
    synchronized (LIVE) {
      for (QueryScans other : LIVE) {
        if (execution.equals(other.execution) && options.equals(other.options)) {
          return other;
        }
      }
      LIVE.add(fresh);
      return fresh;
    }
  }

  /** Runs {@code scan} unless it has run for an equal read. */
  synchronized Scanned scanOnce(KmpBatch read, Supplier<Scanned> scan) {
    return scans.computeIfAbsent(read, unused -> scan.get());
  }

  /** Applies {@code selection} to the files as the first scan listed them. */
  Selection inFirstListing(Selection selection) {
    return files -> {
      if (firstListing == null) {
        firstListing = files;
      }
      return selection.among(firstListing);
    };
  }
}
