package dev.kmpscan;

import static dev.kmpscan.testing.Programs.PROJECT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Programs;
import dev.kmpscan.testing.S3Driver;
import dev.kmpscan.testing.S3Server;
import dev.kmpscan.testing.SparkRelease;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** S3 from executors in their own JVMs, with the hadoop-aws that matches each Spark's Hadoop. */
@Tag("tools")
class S3IT {
  private static final String POM =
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

  @ParameterizedTest
  @EnumSource(SparkRelease.class)
  void everyCommitterWritesAndReplacesResults(SparkRelease spark, @TempDir Path scratch)
      throws Exception {
    List<String> expected = new ArrayList<>();
    for (String committer : S3Driver.COMMITTERS) {
      expected.add(committer + " from local files: [0, 16] [_SUCCESS, _kmpscan]");
      expected.add(committer + " from S3, replacing those: [4, 20] [_SUCCESS, _kmpscan]");
      expected.add(committer + " as Parquet, replacing those: 1 part [_SUCCESS, _kmpscan]");
    }
    expected.add("an unknown committer: exit 2");
    expected.add("between two GETs: s3a://bucket/log: it was replaced after it was listed");
    expected.add("after the listing: s3a://bucket/log: it was replaced after it was listed");
    expected.add("left out: [s3a://bucket/odd//]");

    try (S3Server server = new S3Server(scratch)) {
      server.createBucket("bucket");
      server.put("bucket/odd/a", "x");
      server.put("bucket/odd//b", "x");
      ProcessBuilder driver =
          spark.submitJar(Programs.testJar(), options(spark, server, scratch), scratch);
      int classPath = driver.command().indexOf("-cp") + 1;
      driver.command().set(classPath, driver.command().get(classPath) + ":" + sdk(spark));
      assertThat(Programs.run(driver).lines()).isEqualTo(expected);
    }
  }

  private static List<String> options(SparkRelease spark, S3Server server, Path scratch)
      throws IOException {
    // S3A is loaded as --packages would load it. The SDK is too large to ship to each executor.
    String s3a = hadoopAws(spark).get(0);
    List<String> options =
        new ArrayList<>(
            List.of(
                "--master=" + SparkRelease.CLUSTER,
                "--class=" + S3Driver.class.getName(),
                "--jars=" + SparkRelease.JAR + "," + s3a,
                "--conf=spark.executor.extraClassPath=" + sdk(spark),
                "--conf=spark.hadoop.hadoop.tmp.dir=" + scratch.resolve("buffers"),
                "--conf=spark.hadoop.fs.s3a.committer.staging.tmp.path="
                    + scratch.resolve("staging"),
                "--conf=spark.hadoop.fs.s3a.committer.staging.conflict-mode=fail",
                "--conf=spark.hadoop.fs.s3a.input.stream.type=classic"));
    Configuration s3 = new Configuration(false);
    server.configure(s3);
    s3.forEach(
        entry -> options.add("--conf=spark.hadoop." + entry.getKey() + "=" + entry.getValue()));
    return options;
  }

  private static String sdk(SparkRelease spark) throws IOException {
    List<String> jars = hadoopAws(spark);
    return String.join(":", jars.subList(1, jars.size()));
  }

  /** The jar of hadoop-aws, and then those that it needs. */
  private static List<String> hadoopAws(SparkRelease spark) throws IOException {
    String version =
        files(spark.home().resolve("jars")).stream()
            .map(jar -> jar.getFileName().toString())
            .filter(name -> name.startsWith("hadoop-client-api-"))
            .map(name -> name.replaceAll("hadoop-client-api-|\\.jar", ""))
            .findAny()
            .orElseThrow();
    Path directory = PROJECT.resolve("target/hadoop-aws-" + version);
    Path classPath = directory.resolve("classpath");
    if (!Files.exists(classPath)) {
      Path pom = Bytes.write(directory.resolve("pom.xml"), POM.formatted(version));
      String goal = "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:build-classpath";
      Programs.run(Programs.maven("-f", pom, goal, "-Dmdep.outputFile=" + classPath)).lines();
    }
    return List.of(Files.readString(classPath).strip().split(":"));
  }

  private static List<Path> files(Path directory) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.toList();
    }
  }
}
