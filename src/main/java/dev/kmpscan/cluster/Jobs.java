package dev.kmpscan.cluster;

import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;

/** Gives Spark jobs a name in the web UI and the event log. */
public final class Jobs {
  private static final String DESCRIPTION = "spark.job.description";

  private Jobs() {}

  /** Runs {@code action} under a name, and then gives the calling thread its own back. */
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
