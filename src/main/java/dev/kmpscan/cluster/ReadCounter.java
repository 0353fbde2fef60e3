package dev.kmpscan.cluster;

import java.io.Serializable;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongConsumer;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.LongAccumulator;

/**
 * Counts the stored bytes that tasks read, for progress and Spark's metrics. Reads in the driver's
 * JVM are counted at once. Those of other executors are counted when their task ends.
 */
public final class ReadCounter implements Serializable, AutoCloseable {
  private static final long serialVersionUID = 1;
  private static final Map<UUID, LongAdder> IN_THIS_JVM = new ConcurrentHashMap<>();

  private final UUID id = UUID.randomUUID();
  private final LongAccumulator total;

  public ReadCounter(JavaSparkContext spark) {
    total = spark.sc().longAccumulator();
    IN_THIS_JVM.put(id, new LongAdder());
  }

  /** A listener for the running task's reads. It also ends the task once Spark has killed it. */
  public LongConsumer forTask(TaskContext task) {
    LongAdder local = IN_THIS_JVM.get(id);
    return bytes -> {
      if (task.isInterrupted()) {
        throw new CancellationException("the task was killed");
      }
      task.taskMetrics().inputMetrics().incBytesRead(bytes);
      total.add(bytes);
      if (local != null) {
        local.add(bytes);
      }
    };
  }

  public long bytesRead() {
    LongAdder local = IN_THIS_JVM.get(id);
    return Math.max(total.sum(), local == null ? 0 : local.sum());
  }

  @Override
  public void close() {
    IN_THIS_JVM.remove(id);
  }
}
