package dev.kmpscan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Programs;
import dev.kmpscan.testing.S3Driver;
import dev.kmpscan.testing.S3Server;
import dev.kmpscan.testing.SlowStoreDriver;
import dev.kmpscan.testing.SparkRelease;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** S3 from executors in their own JVMs, with the hadoop-aws that matches each Spark's Hadoop. */
@Tag("tools")
class S3IT {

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
      Configuration s3 = new Configuration(false);
      server.configure(s3);
      List<String> options =
          new ArrayList<>(
              List.of(
                  "--conf=spark.hadoop.hadoop.tmp.dir=" + scratch.resolve("buffers"),
                  "--conf=spark.hadoop.fs.s3a.committer.staging.tmp.path="
                      + scratch.resolve("staging"),
                  "--conf=spark.hadoop.fs.s3a.committer.staging.conflict-mode=fail",
                  "--conf=spark.hadoop.fs.s3a.input.stream.type=classic"));
      s3.forEach(
          entry -> options.add("--conf=spark.hadoop." + entry.getKey() + "=" + entry.getValue()));
      assertThat(submit(spark, S3Driver.class, options, scratch)).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @EnumSource(SparkRelease.class)
  void aStoreThatIsSlowAndMisbehavesChangesNoAnswer(SparkRelease spark, @TempDir Path scratch)
      throws Exception {
    List<String> options =
        List.of("--conf=spark.sql.warehouse.dir=" + scratch.resolve("warehouse"));
    assertThat(submit(spark, SlowStoreDriver.class, options, scratch)).containsExactly("passed");
  }

  private static List<String> submit(
      SparkRelease spark, Class<?> main, List<String> options, Path scratch) throws Exception {
    // S3A is loaded as --packages would load it. The SDK is too large to ship to each executor.
    List<String> jars = spark.hadoopAws();
    String sdk = String.join(":", jars.subList(1, jars.size()));
    Path assertions =
        Path.of(Assertions.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<Object> all =
        List.of(
            "--master=" + SparkRelease.CLUSTER,
            "--class=" + main.getName(),
            "--jars=" + SparkRelease.JAR + "," + jars.get(0) + "," + assertions,
            "--conf=spark.executor.extraClassPath=" + sdk,
            options);
    ProcessBuilder driver = spark.submitJar(Programs.testJar(), all, scratch);
    int classPath = driver.command().indexOf("-cp") + 1;
    driver.command().set(classPath, driver.command().get(classPath) + ":" + sdk);
    return Programs.run(driver).lines();
  }
}
