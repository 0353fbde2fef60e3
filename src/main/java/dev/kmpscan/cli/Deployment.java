package dev.kmpscan.cli;

import dev.kmpscan.diagnostic.Warning;
import java.util.List;
import java.util.Optional;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** The behaviour that depends on the cluster manager that started the driver. */
final class Deployment {
  private Deployment() {}

  /** What the cluster manager and its logs call this run. A run on one machine has no such name. */
  static Optional<String> applicationId(JavaSparkContext spark) {
    return spark.master().startsWith("local")
        ? Optional.empty()
        : Optional.of(spark.sc().applicationId());
  }

  /** The id that all attempts of this run share, where the cluster starts a failed driver again. */
  static Optional<String> sharedRunId(JavaSparkContext spark) {
    return isYarnCluster(spark.getConf()) ? applicationId(spark) : Optional.empty();
  }

  /**
   * Warns that the cluster manager may have changed a text pattern that was given as an argument.
   */
  static List<Warning> warningsAboutTextArguments(SparkConf conf) {
    if (isYarnCluster(conf)) {
      return rewritten(
          "YARN rewrites {{, }}, <CPS> and <LOG_DIR> in arguments, and its shell runs what stands"
              + " between backticks");
    }
    return isKubernetesCluster(conf)
        ? rewritten("Kubernetes rewrites $$ and $(NAME) in arguments")
        : List.of();
  }

  /** The warning is harmless because the driver cannot tell whether an argument was changed. */
  private static List<Warning> rewritten(String how) {
    return List.of(Warning.harmless("cluster mode", how + ": give patterns with -f"));
  }

  private static boolean isYarnCluster(SparkConf conf) {
    return conf.get("spark.master").equals("yarn")
        && conf.get("spark.submit.deployMode", "client").equals("cluster");
  }

  /** A driver pod runs spark-submit once more, in client mode, so the deploy mode does not tell. */
  private static boolean isKubernetesCluster(SparkConf conf) {
    return conf.getBoolean("spark.kubernetes.submitInDriver", false);
  }
}
