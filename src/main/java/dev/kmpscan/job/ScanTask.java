package dev.kmpscan.job;

import dev.kmpscan.cluster.ReadCounter;
import dev.kmpscan.input.FirstReads;
import dev.kmpscan.input.Split;
import dev.kmpscan.match.filter.Kernels;
import dev.kmpscan.result.Generator;
import dev.kmpscan.result.Request;
import dev.kmpscan.result.RowBlock;
import dev.kmpscan.result.collector.Collector;
import dev.kmpscan.scan.MatchCursor;
import dev.kmpscan.scan.SplitResult;
import dev.kmpscan.scan.SplitScan;
import dev.kmpscan.store.FileInput;
import dev.kmpscan.store.ReadListener;
import dev.kmpscan.store.Span;
import dev.kmpscan.store.ahead.ReadAhead;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/**
 * The body of a scan task: it hands the matches of its splits to the collectors. It gives blocks of
 * rows, and last a {@link TaskResult}, each wrapped for {@link Shipping}. It reads only as far as
 * the next block needs, so that Spark can spill the earlier ones.
 */
final class ScanTask implements Generator<Serializable> {
  private final List<Split> splits;
  private final TaskConfig config;
  private final ReadListener listener;
  private final ReadAhead files;
  private final MatchCursor cursor;
  private final RowBlock.Writer rows;
  private final long rowsWanted;
  private final TaskCollectors collectors;
  private final boolean looksAtMatches;

  private final List<TaskResult.OfSplit> results = new ArrayList<>();
  private final Queue<Serializable> ready;
  private @Nullable SplitScan scan;

  /** The content bytes and the rows of the splits that are finished. */
  private long contentBefore;

  private long rowsBefore;
  private boolean finished;

  /** Starts on a partition in the running Spark task. */
  ScanTask(ScanPartition partition, TaskConfig config, ReadCounter reads) {
    Request request = config.request();
    this.splits = partition.splits();
    this.config = config;
    this.listener = reads.forTask(TaskContext.get());
    this.files = config.newReadAhead(listener);
    for (Split split : splits) {
      files.announce(FirstReads.of(split, request.options(), request.mayStopEarly()));
    }
    this.cursor = new MatchCursor(config.query(), config.added(), request.detail(), 0);
    this.rowsWanted = request.mayStopEarly() ? request.limit() : Request.NO_LIMIT;
    Collector.Context context = config.newContext();
    this.rows = context.rows();
    this.ready = context.output();
    this.collectors = new TaskCollectors(context);
    this.looksAtMatches = collectors.lookAtMatches();
    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) ended -> close());
  }

  @Override
  public @Nullable Serializable generate() {
    while (ready.isEmpty() && !finished) {
      if (scan != null) {
        continueSplit(scan, splits.get(results.size()));
      } else if (results.size() < splits.size()
          && rows.size() < rowsWanted
          && !collectors.haveEnough()) {
        beginSplit(splits.get(results.size()));
      } else {
        finishTask();
      }
    }
    return ready.isEmpty() ? null : config.shipping().wrap(ready.remove());
  }

  private void beginSplit(Split split) {
    FileInput file = files.open(split.file());
    if (config.takesChecksums()) {
      file.takeChecksumOf(new Span(split.start(), split.end()));
    }
    scan = new SplitScan(split, file, cursor);
    cursor.location().earlierSplits = contentBefore - split.contentBefore();
    collectors.beginSplit(split, scan);
  }

  /** Works on a split until it ends or has filled a block. */
  private void continueSplit(SplitScan open, Split split) {
    if (!looksAtMatches) {
      open.count();
    }

    while (looksAtMatches && rows.size() < rowsWanted && open.next()) {

      collectors.collect(open, cursor);
      if (rows.hasFullBlock()) {
        ready.addAll(rows.drain());
      }
      if (!ready.isEmpty()) {
        return;
      }
    }
    endSplit(open, split);
  }

  private void endSplit(SplitScan open, Split split) {
    // A read that failed because the task was killed says nothing about the file.
    listener.checkCancelled();
    collectors.closeRecord(open);
    SplitResult result = open.result();
    // Only the driver knows the number of a line in a later split.
    boolean needsLine = result.skipped().count() > 0 && split.start() > 0;
    // Only the driver knows whether a range met bad data because its start was a wrong guess.
    boolean needsProof = result.range() != null && !split.isFirst() && !open.hasStoreFailed();
    if (open.fault().isPresent() && !config.reportsFaults() && !needsLine && !needsProof) {
      throw config.shipping().wrapFault(open.fault().get());
    }
    closeSplit();
    collectors.endSplit(split, result);
    results.add(new TaskResult.OfSplit(result, rows.size() - rowsBefore));
    rowsBefore = rows.size();
    contentBefore += result.contentBytes();
    rows.checksum()
        .update(
            ByteBuffer.allocate(4 * Long.BYTES)
                .putLong(result.matches())
                .putLong(result.contentBytes())
                .putLong(result.counts().reached().lineFeeds())
                .putLong(result.counts().reached().characters())
                .flip());
  }

  private void closeSplit() {
    if (scan != null) {
      scan.close();
      scan = null;
    }
  }

  private void close() {
    try (files) {
      closeSplit();
    }
  }

  private void finishTask() {
    close();
    Map<Integer, Serializable> kept = collectors.finish(ready::add);
    ready.addAll(rows.drain());
    ready.add(
        new TaskResult(
            List.copyOf(results),
            kept,
            rows.weight(),
            (int) rows.checksum().getValue(),
            Kernels.BEST.description(),
            cursor.drainUsage()));
    finished = true;
  }
}
