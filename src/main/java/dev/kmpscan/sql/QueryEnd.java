package dev.kmpscan.sql;

import java.lang.ref.WeakReference;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerEvent;
import org.apache.spark.sql.execution.SQLExecution;
import org.apache.spark.sql.execution.ui.SparkListenerSQLExecutionEnd;
import org.apache.spark.util.LongAccumulator;

/**
 * Frees a scan's rows when its query ends, not when the driver next collects garbage. A query that
 * ends before it has read any, as for {@code toLocalIterator}, leaves them to Spark's cleaner.
 */
final class QueryEnd extends SparkListener {
  private final SparkContext spark;
  private final long execution;
  private final LongAccumulator partitionsRead;

  /** Weak, since Spark drops events under load, and this would then keep the rows for ever. */
  private final WeakReference<Runnable> release;

  private QueryEnd(
      SparkContext spark, long execution, Runnable release, LongAccumulator partitionsRead) {
    this.spark = spark;
    this.execution = execution;
    this.release = new WeakReference<>(release);
    this.partitionsRead = partitionsRead;
  }

  /** Waits for the query that this thread runs, if it runs one. */
  static void release(SparkContext spark, Runnable release, LongAccumulator partitionsRead) {
    String execution = spark.getLocalProperty(SQLExecution.EXECUTION_ID_KEY());
    if (execution != null) {
      spark.addSparkListener(
          new QueryEnd(spark, Long.parseLong(execution), release, partitionsRead));
    }
  }

  @Override
  public void onOtherEvent(SparkListenerEvent event) {
    if (event instanceof SparkListenerSQLExecutionEnd end && end.executionId() == execution) {
      spark.removeSparkListener(this);
      Runnable action = release.get();
      if (action != null && !partitionsRead.isZero() && !spark.isStopped()) {
        action.run();
      }
    }
  }
}
