package dev.kmpscan.cluster;

import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;

/** Gives Spark jobs a name in the web UI and the event log. */
public final class Jobs {
  private static final String DESCRIPTION = "spark.job.description";

  private Jobs() {}

  /**
   * Runs {@code action} under this job description, and then restores the thread's previous one.
   */
  public static <T> T named(JavaSparkContext spark, String name, Supplier<T> action) {
    String own = spark.getLocalProperty(DESCRIPTION);
    spark.setLocalProperty(DESCRIPTION, "kmpscan: " + name);
    try {
      return action.get();
    } finally {
      spark.setLocalProperty(DESCRIPTION, own);
    }
  }
}
