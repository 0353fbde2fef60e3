package dev.kmpscan.testing;

import com.holdenkarau.spark.testing.SharedJavaSparkContext;
import java.nio.file.Path;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/**
 * A local Spark, and a directory for each test. The test classes of a JVM share the Spark, unless
 * they override {@link #conf}. Each class starts with a new SQL session and with Hadoop's original
 * settings. A test must undo any other change that it makes to the Spark.
 */
public abstract class SparkTest extends SharedJavaSparkContext {
  private static String runningConf = "";
  private static Configuration originalHadoop;
  private static boolean isNewClass;

  @TempDir protected Path root;

  @Override
  public SparkConf conf() {
    return new SparkConf()
        .setMaster("local[2]")
        .setAppName("test")
        .set("spark.ui.enabled", "false")
        .set("spark.driver.host", "127.0.0.1")
        .set("spark.sql.warehouse.dir", "target/warehouse")
        .set("spark.sql.shuffle.partitions", "2");
  }

  @BeforeAll
  public static void startClass() {
    isNewClass = true;
  }

  @BeforeEach
  public void startSpark() {
    String wanted = conf().toDebugString();
    if (!wanted.equals(runningConf) || sc().isStopped()) {
      runAfterClass();
      runBefore();
      runningConf = wanted;
      originalHadoop = new Configuration(jsc().hadoopConfiguration());
    } else if (isNewClass) {
      restoreHadoopSettings();
    }
    isNewClass = false;
    jsc().hadoopConfiguration().setClass("fs.shaky.impl", ShakyFileSystem.class, FileSystem.class);
    ShakyFileSystem.reset();
  }

  @AfterAll
  public static void forgetSession() {
    SparkSession.clearActiveSession();
    SparkSession.clearDefaultSession();
  }

  private void restoreHadoopSettings() {
    Configuration hadoop = jsc().hadoopConfiguration();
    hadoop.clear();
    hadoop.reloadConfiguration();
    for (Map.Entry<String, String> setting : originalHadoop) {
      if (!setting.getValue().equals(hadoop.getRaw(setting.getKey()))) {
        hadoop.set(setting.getKey(), setting.getValue());
      }
    }
  }

  protected SparkSession session() {
    return SparkSession.builder().sparkContext(sc()).getOrCreate();
  }
}
