package dev.kmpscan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Outcome;
import dev.kmpscan.testing.Programs;
import dev.kmpscan.testing.S3Server;
import dev.kmpscan.testing.SabotagedFileSystem;
import dev.kmpscan.testing.SparkRelease;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A JVM is killed while it writes a file of the cleaned corpus, on each kind of store. */
@Tag("tools")
class CleanFaultsIT {
  private static final String KEPT = "a line that is kept\n";
  private static final int LINES = 50_000;

  @TempDir Path root;
  private final Configuration settings = new Configuration(false);

  @BeforeEach
  void writeCorpus() {
    Bytes.write(root.resolve("in/d/f"), (KEPT + "needle\n").repeat(LINES));
    Bytes.write(root.resolve("in/small"), "needle\n" + KEPT);
  }

  @Test
  void onALocalDisk() throws IOException {
    survivesKills(SparkRelease.SPARK_4_3, "file:" + root + "/clean", List.of());
  }

  @Test
  void onHdfs() throws IOException {
    try (MiniDFSCluster cluster =
        new MiniDFSCluster.Builder(new Configuration(), root.resolve("hdfs").toFile()).build()) {
      survivesKills(SparkRelease.SPARK_3_5, cluster.getURI() + "/clean", List.of());
    }
  }

  @Test
  void onS3() throws Exception {
    try (S3Server server = new S3Server(Files.createDirectory(root.resolve("s3")))) {
      server.createBucket("bucket");
      server.configure(settings);
      settings.set("hadoop.tmp.dir", root.resolve("buffers").toString());
      survivesKills(
          SparkRelease.SPARK_3_5, "s3a://bucket/clean", SparkRelease.SPARK_3_5.hadoopAws());
    }
  }

  private void survivesKills(SparkRelease spark, String clean, List<String> jars)
      throws IOException {
    Configuration conf = new Configuration();
    conf.addResource(settings);
    try (FileSystem store = FileSystem.newInstance(URI.create(clean), conf)) {
      // In local mode, the JVM that dies is the driver.
      assertThat(submit(spark, "local[1]", clean, jars).exit()).isEqualTo(137);
      assertThat(names(store, clean)).isSubsetOf("_kmpscan_clean", "_temporary");

      Outcome outcome = submit(spark, SparkRelease.ONE_EXECUTOR, clean, jars);
      assertThat(outcome.lines()).hasSize(2);
      assertThat(root.resolve("traps")).isEmptyDirectory();
      assertThat(outcome.err()).contains("50,001 lines kept, 50,001 dropped");
      assertThat(names(store, clean))
          .containsExactlyInAnyOrder("_SUCCESS", "_kmpscan_clean", "d", "small");
      assertThat(store.open(new org.apache.hadoop.fs.Path(clean, "d/f")))
          .hasBinaryContent(Bytes.utf8(KEPT.repeat(LINES)));
    }
  }

  private Outcome submit(SparkRelease spark, String master, String clean, List<String> jars) {
    Bytes.write(root.resolve("traps/die-copying"), "");
    String classPath =
        Stream.concat(Stream.of(Programs.testJar().toString()), jars.stream())
            .collect(Collectors.joining(":"));
    List<String> options =
        new ArrayList<>(
            List.of(
                "--master=" + master,
                "--conf=spark.executor.extraClassPath=" + classPath,
                "--conf=spark.hadoop.fs.shaky.impl=" + SabotagedFileSystem.class.getName(),
                "--conf=spark.hadoop.fs.shaky.traps=" + root.resolve("traps")));
    settings.forEach(
        setting ->
            options.add("--conf=spark.hadoop." + setting.getKey() + "=" + setting.getValue()));
    ProcessBuilder driver =
        spark.submit(
            options,
            "--split-size=300k",
            "--read-ahead=0",
            "--overwrite",
            "--clean-to=" + clean,
            "needle",
            "shaky:" + root.resolve("in"));
    int own = driver.command().indexOf("-cp") + 1;
    driver.command().set(own, driver.command().get(own) + ":" + classPath);
    return Programs.run(driver);
  }

  private static List<String> names(FileSystem store, String directory) throws IOException {
    return Stream.of(store.listStatus(new org.apache.hadoop.fs.Path(directory)))
        .map(entry -> entry.getPath().getName())
        .toList();
  }
}
