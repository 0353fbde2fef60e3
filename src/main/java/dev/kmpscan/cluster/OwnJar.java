package dev.kmpscan.cluster;

import org.apache.spark.SparkContext;
import org.apache.spark.util.MutableURLClassLoader;

/** How kmpscan's classes came to the driver. */
public final class OwnJar {
  private OwnJar() {}

  /**
   * Whether they are on Spark's class path or were given to spark-submit. Those of {@code ADD JAR}
   * or of a Spark Connect artifact are hidden from Spark's serialisers, and one JVM may load them
   * several times. In doubt the answer is no, which costs only time and memory.
   */
  @SuppressWarnings("ReferenceEquality")
  public static boolean wasGivenAtStart() {
    ClassLoader own = OwnJar.class.getClassLoader();
    return own == SparkContext.class.getClassLoader()
        || own.getClass() == MutableURLClassLoader.class;
  }
}
