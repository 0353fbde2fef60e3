package dev.kmpscan.sql;

import dev.kmpscan.job.LoggedScan;
import dev.kmpscan.result.Request;
import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** Creates scans that use the Hadoop settings of a session, as Spark's own sources do. */
public final class SessionScans {
  private SessionScans() {}

  /** {@code ownSettings} override the session's settings, which override the context's. */
  public static LoggedScan of(
      SparkSession session, Request request, Map<String, String> ownSettings) {
    JavaSparkContext spark = new JavaSparkContext(session.sparkContext());
    Configuration ofContext = spark.hadoopConfiguration();
    Map<String, String> settings = new HashMap<>();
    for (Map.Entry<String, String> setting : session.sessionState().newHadoopConf()) {
      if (!setting.getValue().equals(ofContext.getRaw(setting.getKey()))) {
        settings.put(setting.getKey(), setting.getValue());
      }
    }
    settings.putAll(ownSettings);
    return new LoggedScan(spark, request, settings);
  }
}
