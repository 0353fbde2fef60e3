package dev.kmpscan.testing;

import static dev.kmpscan.testing.Programs.PROJECT;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;

/** The supported Spark lines, laid out as {@code SPARK_HOME} on first use. */
public enum SparkRelease {
  SPARK_3_5("3.5.10", "2.12", "3.5.9"),
  SPARK_4_3("4.3.0", "2.13", "4.3.0");

  public static final Path JAR = PROJECT.resolve("target/kmpscan.jar");
  public static final String CLUSTER = "local-cluster[2,1,1024]";
  public static final String ONE_EXECUTOR = "local-cluster[1,2,1024]";

  private static final String S3A_POM =
      """
      <project>
        <modelVersion>4.0.0</modelVersion>
        <groupId>dev.kmpscan</groupId>
        <artifactId>s3a</artifactId>
        <version>1</version>
        <dependencies>
          <dependency>
            <groupId>org.apache.hadoop</groupId>
            <artifactId>hadoop-aws</artifactId>
            <version>%s</version>
          </dependency>
        </dependencies>
      </project>
      """;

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
    return command(
        Programs.BRIEF_JVM,
        "org.apache.spark.deploy.SparkSubmit",
        "--conf=spark.ui.enabled=false",
        "--conf=spark.driver.host=127.0.0.1",
        "--conf=spark.executor.defaultJavaOptions=" + String.join(" ", Programs.BRIEF_JVM),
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

  public Path home() {
    Path home = PROJECT.resolve("target/spark-" + version);
    fetch(
        home.resolve("ready"),
        "-f",
        PROJECT + "/conf/spark-runtime.xml",
        "-Druntime=" + home,
        "-Dspark.version=" + version,
        "-Dscala.version=" + scala);
    return home;
  }

  Path yarnJar() {
    return module("spark-yarn", yarnVersion);
  }

  /** A module of this line of Spark that is not among the jars of its {@link #home}. */
  public Path module(String name, String moduleVersion) {
    Path directory = home().resolve(name);
    fetch(
        directory.resolve("ready"),
        "dependency:copy",
        "-Dartifact=org.apache.spark:%s_%s:%s".formatted(name, scala, moduleVersion),
        "-DoutputDirectory=" + directory);
    return directory.resolve("%s_%s-%s.jar".formatted(name, scala, moduleVersion));
  }

  /** The jar of the hadoop-aws that fits this Spark's Hadoop, and then those that it needs. */
  public List<String> hadoopAws() throws IOException {
    String hadoop =
        Stream.of(home().resolve("jars").toFile().list())
            .filter(name -> name.startsWith("hadoop-client-api-"))
            .map(name -> name.replaceAll("hadoop-client-api-|\\.jar", ""))
            .findAny()
            .orElseThrow();
    Path directory = PROJECT.resolve("target/hadoop-aws-" + hadoop);
    Path classPath = directory.resolve("classpath");
    fetch(
        directory.resolve("ready"),
        "-f",
        Bytes.write(directory.resolve("pom.xml"), S3A_POM.formatted(hadoop)),
        "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:build-classpath",
        "-Dmdep.outputFile=" + classPath);
    return List.of(Files.readString(classPath).strip().split(":"));
  }

  /** Runs Maven unless {@code ready} says that it has run. The JVMs of the tests take turns. */
  private static synchronized void fetch(Path ready, Object... words) {
    try (FileChannel turn =
        FileChannel.open(
            PROJECT.resolve("target/fetch.lock"),
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE)) {
      turn.lock();
      if (!Files.exists(ready)) {
        Programs.run(Programs.maven(words)).lines();
        Bytes.write(ready, "");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
