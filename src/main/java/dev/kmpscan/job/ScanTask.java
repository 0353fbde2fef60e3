package dev.kmpscan.job;

import dev.kmpscan.cluster.ReadCounter;
import dev.kmpscan.input.Split;
import dev.kmpscan.match.filter.Kernels;
import dev.kmpscan.result.Request;
import dev.kmpscan.result.Request.Goal;
import dev.kmpscan.result.RowBlock;
import dev.kmpscan.result.TaskStatistics;
import dev.kmpscan.scan.MatchCursor;
import dev.kmpscan.scan.SplitResult;
import dev.kmpscan.scan.SplitScan;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Queue;
import java.util.function.LongConsumer;
import java.util.zip.CRC32C;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/**
 * The body of a scan task. It reads only as far as the next block needs, so Spark can spill. The
 * driver voids a split that continues a file which has failed, so what such a split gives is kept
 * apart from the rest, and does not use up the limit.
 */
final class ScanTask implements Iterator<Serializable>, AutoCloseable {
  private final List<Split> splits;
  private final TaskConfig config;
  private final Request request;
  private final LongConsumer onRead;
  private final MatchCursor cursor;
  private final CRC32C checksum = new CRC32C();
  private final RowBlock.Writer blocks;
  private final long[] countByPattern;
  private final List<SplitResult> totals = new ArrayList<>();
  private final List<TaskStatistics> allStatistics = new ArrayList<>();
  private final List<SplitGroups.Ends> groupEnds = new ArrayList<>();
  private final Queue<Serializable> ready = new ArrayDeque<>();

  private @Nullable SplitScan scan;
  private @Nullable TaskStatistics statistics;
  private @Nullable SplitGroups groups;
  private long contentBefore;
  private long rowsLeft;
  private boolean finished;

  /** Starts on the partition in the running task, whose end closes it. */
  static Iterator<Serializable> start(
      ScanPartition partition, TaskConfig config, ReadCounter reads) {
    TaskContext task = TaskContext.get();
    ScanTask scan = new ScanTask(partition, config, reads.forTask(task));
    task.addTaskCompletionListener((TaskCompletionListener) ended -> scan.close());
    return scan;
  }

  /** {@code onRead} hears of every read, and may throw to cancel the task. */
  private ScanTask(ScanPartition partition, TaskConfig config, LongConsumer onRead) {
    this.splits = partition.splits();
    this.config = config;
    this.request = config.request();
    this.onRead = onRead;
    this.cursor = new MatchCursor(config.query(), request.detailWithStatistics());
    this.blocks = new RowBlock.Writer(request, checksum);
    this.countByPattern = new long[request.countsPatterns() ? config.query().patterns().size() : 0];
    this.rowsLeft = rowsWanted();
  }

  @Override
  public boolean hasNext() {
    while (ready.isEmpty() && !finished) {
      if (scan == null && (totals.size() == splits.size() || rowsLeft == 0)) {
        finishPartition();
      } else {
        step(splits.get(totals.size()));
      }
    }
    return !ready.isEmpty();
  }

  @Override
  public Serializable next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return ready.remove();
  }

  @Override
  public void close() {
    if (scan != null) {
      scan.close();
      scan = null;
    }
  }

  /** Works on a split until it ends or has filled a block. */
  private void step(Split split) {
    if (scan == null) {
      scan = new SplitScan(split, config.stores().open(split.file(), onRead), cursor);
      groups =
          request.groupsMatches()
              ? new SplitGroups(split, blocks, request.goal() == Goal.COUNT_BY_RECORD)
              : null;
    }
    if (request.stopsAtFirstMatch()) {
      scan.next();
    } else if (request.goal() == Goal.COUNT_BY_FILE
        && !request.wantsStatistics()
        && groups == null) {
      scan.count();
    } else if (visitMatches(scan, split)) {
      return;
    }
    finishSplit(scan, split);
  }

  /** Says whether it stopped because a block is full. */
  private boolean visitMatches(SplitScan open, Split split) {
    long shift = contentBefore - split.contentBefore();
    RowBlock.Place place = new RowBlock.Place(split.file().path(), shift, !split.isFirst());
    boolean makesRows = request.goal() == Goal.MATCHES;
    while (!blocks.isFull() && rowsLeft > 0 && open.next()) {
      if (makesRows) {
        blocks.add(cursor);
        rowsLeft--;
      } else if (groups != null && groups.add(cursor.location())) {
        rowsLeft--;
      }
      if (countByPattern.length > 0) {
        countByPattern[cursor.pattern()]++;
      }
      if (request.wantsStatistics()) {
        statistics =
            statistics != null
                ? statistics
                : new TaskStatistics(place.continues(), config.samplesPerTask());
        statistics.add(cursor, place, open.matches());
      }
    }
    boolean full = blocks.isFull();
    if (!full && groups != null) {
      groupEnds.add(groups.finish(split.isLast() || open.fault().isPresent()));
    }
    if (!blocks.isEmpty()) {
      ready.add(blocks.finish(place));
    }
    return full;
  }

  private void finishSplit(SplitScan open, Split split) {
    // A read that failed because the task was killed says nothing about the file.
    onRead.accept(0);
    SplitResult sums = open.totals();
    // Only the driver knows the number of a line in a later split.
    boolean needsLine = sums.skipped().count() > 0 && split.start() > 0;
    // Only it knows, too, whether a range met bad data because its start was a wrong guess.
    boolean needsProof = sums.range() != null && !split.isFirst() && !open.hasStoreFailed();
    if (open.fault().isPresent() && !config.reportsFaults() && !needsLine && !needsProof) {
      throw config.shipping().wrapFault(open.fault().get());
    }
    close();
    totals.add(sums);
    contentBefore += sums.contentBytes();
    checksum.update(
        ByteBuffer.allocate(4 * Long.BYTES)
            .putLong(sums.matches())
            .putLong(sums.contentBytes())
            .putLong(sums.resumePoint().lineFeeds())
            .putLong(sums.resumePoint().characters())
            .flip());
    if (!split.isFirst()) {
      rowsLeft = rowsWanted();
      flushTallies(true);
    } else if (!request.hasBlocks() && sums.matches() > 0) {
      rowsLeft--;
    }
  }

  private void finishPartition() {
    flushTallies(false);
    ready.add(
        new TaskResult(
            List.copyOf(totals),
            List.copyOf(groupEnds),
            blocks.weightSoFar(),
            (int) checksum.getValue(),
            List.copyOf(allStatistics),
            Kernels.BEST.description(),
            cursor.drainUsage()));
    finished = true;
  }

  private void flushTallies(boolean continues) {
    if (countByPattern.length > 0) {
      ready.add(PatternCounts.of(countByPattern, continues));
      Arrays.fill(countByPattern, 0);
    }
    if (statistics != null) {
      allStatistics.add(statistics);
      statistics = null;
    }
  }

  private long rowsWanted() {
    return request.mayStopEarly() ? request.limit() : Request.NO_LIMIT;
  }
}
