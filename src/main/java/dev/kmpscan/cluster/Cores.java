package dev.kmpscan.cluster;

import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Estimates how many cores a scan will get. Spark counts only the executors that have registered,
 * and a scan is often planned before any has. With too few tasks, later executors would stay idle,
 * or dynamic allocation would never request them.
 */
public final class Cores {
  /** Spark's default parallelism while no executor has registered. */
  private static final int NONE_YET = 2;

  /** The guess where the settings give no limit. Too high a guess only makes tasks smaller. */
  static final int UNSTATED = 256;

  /** A limit above this is more likely a way to say "no limit" than the size of a cluster. */
  static final int MOST_AWAITED = 2048;

  private Cores() {}

  public static int expected(JavaSparkContext spark) {
    return expected(spark.getConf(), spark.defaultParallelism());
  }

  static int expected(SparkConf conf, int registered) {
    if (conf.get("spark.master").startsWith("local")
        || conf.contains("spark.default.parallelism")) {
      return registered;
    }
    return (int) Math.max(registered, Math.min(mayCome(conf, registered), MOST_AWAITED));
  }

  private static long mayCome(SparkConf conf, int registered) {
    boolean standalone = conf.get("spark.master").startsWith("spark://");
    boolean capped = standalone && conf.contains("spark.cores.max");
    long cap = capped ? conf.getLong("spark.cores.max", 0) : Long.MAX_VALUE;
    long perExecutor = conf.getLong("spark.executor.cores", 1);
    boolean dynamic = conf.getBoolean("spark.dynamicAllocation.enabled", false);
    if (dynamic && conf.contains("spark.dynamicAllocation.maxExecutors")) {
      return Math.min(cap, perExecutor * conf.getLong("spark.dynamicAllocation.maxExecutors", 0));
    }
    if (capped) {
      return cap;
    }
    // A standalone master starts all its executors together. Once any have registered, their
    // cores are therefore the total.
    if (dynamic || (standalone && registered <= NONE_YET)) {
      return UNSTATED;
    }
    return standalone ? registered : perExecutor * conf.getLong("spark.executor.instances", 2);
  }
}
