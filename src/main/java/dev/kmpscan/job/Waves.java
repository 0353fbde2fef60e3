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
 * Runs the partitions in waves, and hands back their results in order. If only the whole answer is
 * of use, there is one wave. Otherwise the waves start small and grow, so that the first rows come
 * at once and little is wasted when the reader stops. The next wave is started before the awaited
 * one ends, and uses the cores that it leaves idle.
 */
final class Waves implements AutoCloseable {
  /** The most bytes of rows that come to the driver together with a wave's results. */
  private static final long INLINE_BUDGET = 16 << 20;

  private static final int MOST_TASKS_PER_CORE = 32;

  /** Who takes the results. */
  enum Reader {
    /** The driver, which wants the rows as they come. */
    PRINTER,
    /** A program that takes the rows later, or wants none from the tasks. */
    PROGRAM,
    /**
     * A SQL query. Its jobs must start on its own thread, the only one that has its session's jars.
     */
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
    // The first wave runs alone if the scan may stop early, since it often holds the whole answer.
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
      // This is repeated, because a job that has not been submitted yet cannot be cancelled.
      while (!unwanted.results().isDone() && !spark.sc().isStopped()) {
        spark.cancelJobsWithTag(tag);
        LockSupport.parkNanos(5_000_000);
      }
      unwanted.wave().close();
    }
    running.clear();
  }

  private void start(Wave wave) {
    String description = "scan " + wave.partitions.size() + " of " + partitions.size() + " tasks";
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
