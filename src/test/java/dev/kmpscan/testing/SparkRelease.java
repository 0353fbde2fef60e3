package dev.kmpscan.testing;

import static dev.kmpscan.testing.Programs.PROJECT;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The supported Spark lines, laid out as {@code SPARK_HOME} on first use. */
public enum SparkRelease {
  SPARK_3_5("3.5.10", "2.12", "3.5.9"),
  SPARK_4_3("4.3.0", "2.13", "4.3.0");

  public static final Path JAR = PROJECT.resolve("target/kmpscan.jar");
  public static final String CLUSTER = "local-cluster[2,1,1024]";

  private final String version;
  private final String scala;
  private final String yarnVersion;

  SparkRelease(String version, String scala, String yarnVersion) {
    this.version = version;
    this.scala = scala;
    this.yarnVersion = yarnVersion;
  }

  /** Runs spark-submit's own class: these options, the packaged jar, then the arguments. */
  public ProcessBuilder submit(List<?> options, Object... arguments) {
    return submitJar(JAR, options, arguments);
  }

  public ProcessBuilder submitJar(Path jar, List<?> options, Object... arguments) {
    // Such a driver lives for seconds, in which the quick compiler alone is the faster.
    return command(
        "-XX:TieredStopAtLevel=1",
        "org.apache.spark.deploy.SparkSubmit",
        "--conf=spark.ui.enabled=false",
        "--conf=spark.driver.host=127.0.0.1",
        options,
        jar,
        List.of(arguments));
  }

  /** A JVM of this Spark, with these options, main class and arguments. */
  ProcessBuilder command(Object... words) {
    ProcessBuilder builder = Programs.command(java(), List.of(words));
    builder.environment().put("SPARK_HOME", home().toString());
    builder.environment().put("SPARK_SCALA_VERSION", scala);
    return builder;
  }

  /** The start of a command line for a JVM with this Spark on its class path. */
  public List<String> java() {
    return List.of(
        Programs.JAVA, "@" + PROJECT + "/conf/jvm.options", "-Xmx1g", "-cp", home() + "/jars/*");
  }

  public synchronized Path home() {
    Path home = PROJECT.resolve("target/spark-" + version);
    if (!Files.exists(home.resolve("ready"))) {
      Programs.run(
              Programs.maven(
                  "-f",
                  PROJECT + "/conf/spark-runtime.xml",
                  "-Druntime=" + home,
                  "-Dspark.version=" + version,
                  "-Dscala.version=" + scala))
          .lines();
      Bytes.write(home.resolve("ready"), "");
    }
    return home;
  }

  /** This Spark's module for YARN, which is not among the jars of its {@link #home}. */
  synchronized Path yarnJar() {
    Path directory = home().resolve("yarn");
    Path jar = directory.resolve("spark-yarn_%s-%s.jar".formatted(scala, yarnVersion));
    if (!Files.exists(jar)) {
      Programs.run(
              Programs.maven(
                  "dependency:copy",
                  "-Dartifact=org.apache.spark:spark-yarn_%s:%s".formatted(scala, yarnVersion),
                  "-DoutputDirectory=" + directory))
          .lines();
    }
    return jar;
  }
}
