package dev.kmpscan.cluster;

import dev.kmpscan.result.TaskTimes;
import dev.kmpscan.store.ReadListener;
import java.io.Serializable;
import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.LongAccumulator;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/**
 * Counts the stored bytes that tasks read and the time that they wait for them, for progress,
 * {@code --verbose} and Spark's metrics. Bytes read in the driver's JVM are counted at once. The
 * rest is counted when its task ends.
 */
public final class ReadCounter implements Serializable, AutoCloseable {
  private static final long serialVersionUID = 1;
  private static final Map<UUID, LongAdder> IN_THIS_JVM = new ConcurrentHashMap<>();

  private final UUID id = UUID.randomUUID();
  private final LongAccumulator total;
  private final LongAccumulator waitedMillis;
  private final LongAccumulator taskMillis;

  public ReadCounter(JavaSparkContext spark) {
    total = spark.sc().longAccumulator();
    // Spark's UI and event log show an accumulator for each task if it has a name.
    waitedMillis = spark.sc().longAccumulator("kmpscan: ms waited for the store");
    taskMillis = spark.sc().longAccumulator();
    IN_THIS_JVM.put(id, new LongAdder());
  }

  /** A listener for the running task's reads. It also ends the task once Spark has killed it. */
  public ReadListener forTask(TaskContext task) {
    return new TaskListener(task);
  }

  public TaskTimes times() {
    return new TaskTimes(
        Duration.ofMillis(taskMillis.sum()), Duration.ofMillis(waitedMillis.sum()));
  }

  public long bytesRead() {
    LongAdder local = IN_THIS_JVM.get(id);
    return Math.max(total.sum(), local == null ? 0 : local.sum());
  }

  @Override
  public void close() {
    IN_THIS_JVM.remove(id);
  }

  private final class TaskListener implements ReadListener {
    private final TaskContext task;
    private final @Nullable LongAdder local = IN_THIS_JVM.get(id);
    private long waitedNanos;

    TaskListener(TaskContext task) {
      this.task = task;
      long began = System.nanoTime();
      task.addTaskCompletionListener(
          (TaskCompletionListener)
              ended -> {
                taskMillis.add(TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - began));
                waitedMillis.add(TimeUnit.NANOSECONDS.toMillis(waitedNanos));
              });
    }

    @Override
    public void onRead(long bytes, long nanos) {
      checkCancelled();
      task.taskMetrics().inputMetrics().incBytesRead(bytes);
      total.add(bytes);
      waitedNanos += nanos;
      if (local != null) {
        local.add(bytes);
      }
    }

    @Override
    public void checkCancelled() {
      if (task.isInterrupted()) {
        throw new CancellationException("the task was killed");
      }
    }
  }
}
