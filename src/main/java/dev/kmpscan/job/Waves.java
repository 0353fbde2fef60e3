package dev.kmpscan.job;

import dev.kmpscan.cluster.Cores;
import dev.kmpscan.cluster.Jobs;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Runs the partitions and hands back their results in order: as one wave when only the whole answer
 * is of use, and otherwise as growing waves, so that the first rows come at once and a reader who
 * has seen enough has paid for little more. The next wave runs behind the awaited one, and takes
 * the cores that it leaves idle.
 */
final class Waves implements AutoCloseable {
  /** The most weight of blocks that a wave brings to the driver unasked. */
  private static final long INLINE_BUDGET = 16 << 20;

  private static final int MOST_TASKS_PER_CORE = 32;

  /** Who takes the results. */
  enum Reader {
    /** It wants the blocks on the driver. */
    PRINTER,
    PROGRAM,
    /** Its jobs must come from its own thread: no other has the jars of its session. */
    QUERY
  }

  record Done(Wave wave, List<Wave.FinishedTask> results) {
    TaskResult result(int partition) {
      return results.get(partition).result();
    }
  }

  private record Running(Wave wave, Future<List<Wave.FinishedTask>> results) {}

  private final JavaSparkContext spark;
  private final List<ScanPartition> partitions;
  private final ScanJob job;
  private final Reader reader;
  private final String tag = "kmpscan-" + UUID.randomUUID();
  private final Queue<Running> running = new ArrayDeque<>();
  private int started;
  private int size;
  private int atOnce;

  Waves(JavaSparkContext spark, ScanJob job, Reader reader, boolean mayStopEarly) {
    this.spark = spark;
    this.job = job;
    this.partitions = job.partitions;
    this.reader = reader;
    this.size =
        reader == Reader.PRINTER || mayStopEarly ? Cores.expected(spark) : partitions.size();
    // The first wave often holds the whole answer.
    this.atOnce = mayStopEarly ? 1 : 2;
  }

  /** Starts the waves that are due, and says whether the result of any is still needed. */
  boolean hasNext() {
    if (job.aggregator.hasEnoughRows()) {
      return false;
    }
    while (running.size() < atOnce && started < partitions.size()) {
      List<ScanPartition> due = new ArrayList<>();
      for (; due.size() < size && started < partitions.size(); started++) {
        ScanPartition partition = partitions.get(started);
        if (!job.aggregator.files.isSkipped(partition.splits().get(0))) {
          due.add(partition);
        }
      }
      if (!due.isEmpty()) {
        start(new Wave(job, due));
      }
      size = Math.min(2 * size, MOST_TASKS_PER_CORE * Cores.expected(spark));
    }
    return !running.isEmpty();
  }

  /** Waits for the next wave, which the caller must close. */
  Done next() throws IOException {
    try {
      Done done = new Done(running.element().wave(), running.element().results().get());
      running.remove();
      atOnce = reader == Reader.QUERY ? 1 : 2;
      return done;
    } catch (ExecutionException e) {
      throw Shipping.openFault(e).orElseThrow(() -> new IllegalStateException(e.getCause()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while scanning");
    }
  }

  /** Cancels the waves that were not taken, and waits until Spark has let go of them. */
  @Override
  public void close() {
    for (Running unwanted : running) {
      // Again and again, since a job that is not yet submitted cannot be cancelled.
      while (!unwanted.results().isDone() && !spark.sc().isStopped()) {
        spark.cancelJobsWithTag(tag);
        LockSupport.parkNanos(5_000_000);
      }
      unwanted.wave().close();
    }
    running.clear();
  }

  private void start(Wave wave) {
    String description = "scan " + wave.partitions().size() + " of " + partitions.size() + " tasks";
    long budget = reader == Reader.PRINTER ? INLINE_BUDGET : 0;
    FutureTask<List<Wave.FinishedTask>> results =
        new FutureTask<>(() -> Jobs.named(spark, description, () -> wave.run(budget)));
    running.add(new Running(wave, results));
    if (reader == Reader.QUERY) {
      results.run();
      return;
    }
    // A new thread inherits the caller's job group and scheduler pool.
    Thread thread =
        new Thread(
            () -> {
              spark.addJobTag(tag);
              results.run();
            },
            "kmpscan-wave");
    thread.setDaemon(true);
    thread.start();
  }
}
