package dev.kmpscan.cluster;

import org.apache.spark.SparkContext;
import org.apache.spark.util.MutableURLClassLoader;

/** Tells how kmpscan's classes were loaded on the driver. */
public final class OwnJar {
  private OwnJar() {}

  /**
   * Whether the classes are on Spark's class path or were given to spark-submit. Classes from
   * {@code ADD JAR} or a Spark Connect artifact are hidden from Spark's serialisers, and one JVM
   * may load them several times. When in doubt this returns false, which costs only time and
   * memory.
   */
  @SuppressWarnings("ReferenceEquality")
  public static boolean wasGivenAtStart() {
    ClassLoader own = OwnJar.class.getClassLoader();
    return own == SparkContext.class.getClassLoader()
        || own.getClass() == MutableURLClassLoader.class;
  }
}
