package dev.kmpscan.sql;

import java.lang.ref.WeakReference;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerEvent;
import org.apache.spark.sql.execution.SQLExecution;
import org.apache.spark.sql.execution.ui.SparkListenerSQLExecutionEnd;
import org.apache.spark.util.LongAccumulator;

/**
 * Frees a scan's stored rows when its query ends, without waiting for the driver to collect
 * garbage. If the query ends before it has read any rows, as with {@code toLocalIterator}, they are
 * still needed, and are left to Spark's cleaner.
 */
final class QueryEnd extends SparkListener {
  private final SparkContext spark;
  private final long execution;
  private final LongAccumulator partitionsRead;

  /**
   * The reference is weak because Spark drops events under load. A listener that missed its event
   * would otherwise keep the rows for ever.
   */
  private final WeakReference<Runnable> release;

  private QueryEnd(
      SparkContext spark, long execution, Runnable release, LongAccumulator partitionsRead) {
    this.spark = spark;
    this.execution = execution;
    this.release = new WeakReference<>(release);
    this.partitionsRead = partitionsRead;
  }

  /**
   * Arranges for {@code release} to run when the query of this thread ends. Outside a query, it
   * does nothing.
   */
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
