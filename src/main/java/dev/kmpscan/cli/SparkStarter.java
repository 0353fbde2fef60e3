package dev.kmpscan.cli;

import dev.kmpscan.store.Stores;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Properties;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** Starts Spark with the defaults in {@code conf/}, and stops it. */
final class SparkStarter implements AutoCloseable {
  /**
   * A setting with this prefix applies only when the master is local. The prefix is removed first.
   */
  private static final String LOCAL_ONLY = "local.";

  private @Nullable JavaSparkContext spark;

  SparkStarter() {
    // spark-submit has started logging already, and would log even if Spark is never started.
    if (System.getProperty("SPARK_SUBMIT") != null) {
      // Spark 4 puts its own defaults back at its next log call, so let that happen first.
      new SparkConf().initializeLogIfNecessary(false, true);
      configureLogging(false);
    }
  }

  JavaSparkContext start(@Nullable String master, boolean verbose) throws IOException {
    configureLogging(verbose);
    SparkConf conf = new SparkConf();
    if (master != null) {
      conf.setMaster(master);
    }
    conf.setIfMissing("spark.master", "local[*]");
    if (conf.get("spark.app.name", "").matches("|.*\\.(jar|Main)")) {
      conf.setAppName("kmpscan");
    }
    boolean local = conf.get("spark.master").matches("local(\\[.*)?");
    if (!local && !conf.contains("spark.submit.deployMode")) {
      // Without spark-submit, nothing else would bring the classes to the executors.
      URL ownJar = Main.class.getProtectionDomain().getCodeSource().getLocation();
      conf.setIfMissing("spark.jars", ownJar.toString());
    }
    if (local) {
      // The executor is this JVM, which Spark would end with its own exit codes, 50 or 52, when a
      // task meets a fatal error. At depth 0 the task only fails, and the command reports that.
      conf.setIfMissing("spark.executor.killOnFatalError.depth", "0");
      OutOfMemory.watchAllThreads();
    }
    Properties defaults = new Properties();
    try (Reader text =
        new InputStreamReader(find("spark-defaults.conf").openStream(), StandardCharsets.UTF_8)) {
      defaults.load(text);
    }
    for (String key : defaults.stringPropertyNames()) {
      if (local || !key.startsWith(LOCAL_ONLY)) {
        String name = key.startsWith(LOCAL_ONLY) ? key.substring(LOCAL_ONLY.length()) : key;
        conf.setIfMissing(name, defaults.getProperty(key).strip());
      }
    }
    if (Boolean.getBoolean("kmpscan.embedded") && !conf.contains("spark.hadoop.fs.defaultFS")) {
      // HADOOP_CONF_DIR says where hdfs:/// is, but paths without a scheme must stay local.
      conf.setIfMissing("spark.hadoop." + Stores.LOCAL_PATHS, "true");
    }
    spark = new JavaSparkContext(conf);
    return spark;
  }

  @Override
  public void close() {
    if (spark != null) {
      spark.close();
    }
  }

  private static void configureLogging(boolean verbose) {
    if (System.getProperty("log4j2.configurationFile") == null
        && System.getProperty("log4j.configurationFile") == null) {
      try {
        LoggerContext.getContext(false).setConfigLocation(find("log4j2.properties").toURI());
      } catch (IOException | URISyntaxException e) {
        throw new IllegalStateException(e);
      }
      if (verbose) {
        Configurator.setRootLevel(Level.WARN);
      }
    }
  }

  /**
   * Finds a configuration file in {@code KMPSCAN_CONF_DIR}, where users can edit it, or else in the
   * jar.
   */
  private static URL find(String name) throws IOException {
    String directory = System.getenv("KMPSCAN_CONF_DIR");
    return directory != null && Files.exists(Path.of(directory, name))
        ? Path.of(directory, name).toUri().toURL()
        : Objects.requireNonNull(SparkStarter.class.getResource(name));
  }
}
