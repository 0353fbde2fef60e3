package dev.kmpscan;

import static dev.kmpscan.testing.Bytes.write;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Outcome;
import dev.kmpscan.testing.Programs;
import dev.kmpscan.testing.SparkRelease;
import dev.kmpscan.testing.Standalone;
import dev.kmpscan.testing.Yarn;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.yarn.api.records.ApplicationAttemptId;
import org.apache.hadoop.yarn.api.records.ApplicationId;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.api.records.ContainerId;
import org.apache.hadoop.yarn.api.records.ContainerReport;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.api.records.SignalContainerCommand;
import org.apache.hadoop.yarn.exceptions.YarnException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The packaged jar on a real YARN. A submission is slow, so each shows several things. */
@Tag("tools")
class YarnIT {
  private static Yarn yarn;

  @TempDir Path root;

  @BeforeAll
  static void startCluster(@TempDir Path scratch) throws Exception {
    yarn = new Yarn(scratch);
    put("/logs/a", "a needle, a pin and {{x}}\n");
    put("/lists/remote.txt", "pin\n");
  }

  @AfterAll
  static void stopCluster() throws IOException {
    yarn.close();
  }

  @AfterEach
  void freeTheNode() throws Exception {
    for (ApplicationReport application : yarn.client.getApplications()) {
      yarn.client.killApplication(application.getApplicationId());
    }
  }

  @ParameterizedTest
  @EnumSource
  void clientModeSaysWhyItWaitsAndWhatItLostAndReadsShippedLists(SparkRelease spark)
      throws Exception {
    write(root.resolve("lists/x.txt"), "needle\n");
    List<ApplicationId> others = List.of(yarn.occupyHalf(), yarn.occupyHalf());
    List<String> options =
        List.of(
            "--files=lists/x.txt,hdfs:///lists/remote.txt#alias.txt",
            "--conf=spark.scheduler.maxRegisteredResourcesWaitingTime=1s",
            "--conf=spark.starvation.timeout=2s");
    Process submit =
        yarn.submit(spark, options, "-f", "x.txt", "-f", "alias.txt", "-e{{x}}", "hdfs:///logs")
            .directory(root.toFile())
            .redirectOutput(root.resolve("out").toFile())
            .redirectError(root.resolve("err").toFile())
            .start();
    try {
      awaitMessage(submit, "AM resource limit exceeded");
      ApplicationReport application = newest();
      assertThat(said()).contains(application.getApplicationId() + " (state: ACCEPTED)");
      yarn.client.killApplication(others.get(0));
      awaitMessage(submit, "kmpscan: running as " + application.getApplicationId());
      awaitMessage(submit, "has not accepted any resources");
      yarn.client.killApplication(others.get(1));
      killFirstExecutor(submit, newest().getCurrentApplicationAttemptId());
      assertThat(submit.waitFor(3, TimeUnit.MINUTES)).as(said()).isTrue();
    } finally {
      Programs.kill(submit);
    }
    String file = yarn.hdfs.getUri() + "/logs/a:";
    assertThat(
            new Outcome(submit.exitValue(), Files.readString(root.resolve("out")), said()).lines())
        .containsExactly(file + "2:needle", file + "12:pin", file + "20:{{x}}");
    assertThat(said())
        .containsPattern("Exit status: (137|143)")
        .doesNotContain("warning:", "Uploading");
  }

  @Test
  void clusterModeWritesItsResultsAndWarnsOfTextArguments() throws Exception {
    Path list = write(root.resolve("indicators.txt"), "needle\n");
    Programs.run(
            yarn.submit(
                SparkRelease.SPARK_3_5,
                List.of("--deploy-mode=cluster", "--files=" + list),
                List.of("-f", "indicators.txt", "-e", "pin{{x}}", "--fail-if=incomplete"),
                List.of("--count-by=pattern", "--format=text", "--output=hdfs:///counts"),
                "hdfs:///logs"))
        .lines();
    assertThat(newest().getFinalApplicationStatus()).isEqualTo(FinalApplicationStatus.SUCCEEDED);
    assertThat(parts("/counts"))
        .as("YARN rewrote the pattern")
        .containsExactly("needle:1", "pin:1");
    assertThat(summary("/counts").get("warnings").toString()).contains("YARN rewrites", "-f");
  }

  @Test
  void aSecondAttemptKeepsTheNewMatchAndFailsToo() throws Exception {
    Path list = write(root.resolve("x.txt"), "needle\n");
    List<String> sweep = List.of("-f", "x.txt", "--format=text", "--output=hdfs:///hits");
    put("/nightly/old", "needle");
    ProcessBuilder launcher =
        Programs.command(Programs.PROJECT.resolve("bin/kmpscan"), sweep, "hdfs:///nightly");
    launcher.environment().put("HADOOP_CONF_DIR", yarn.confDirectory.toString());
    Programs.run(launcher.directory(root.toFile())).lines();
    assertThat(parts("/hits")).containsExactly(yarn.hdfs.getUri() + "/nightly/old:0:needle");

    put("/nightly/new", "a needle");
    Outcome outcome =
        Programs.run(
            yarn.submit(
                SparkRelease.SPARK_4_3,
                List.of("--deploy-mode=cluster", "--files=" + list),
                sweep,
                List.of("--since=hdfs:///hits", "--overwrite", "--fail-if=found"),
                "hdfs:///nightly"));
    ApplicationReport application = newest();
    assertThat(parts("/hits")).containsExactly(yarn.hdfs.getUri() + "/nightly/new:2:needle");
    assertThat(summary("/hits").get("warnings")).isEmpty();
    assertThat(application.getCurrentApplicationAttemptId().getAttemptId()).isEqualTo(2);
    assertThat(application.getFinalApplicationStatus()).isEqualTo(FinalApplicationStatus.FAILED);
    assertThat(outcome.exit()).as(outcome.err()).isNotZero();
  }

  @Test
  void aResourceManagerThatDoesNotAnswerIsNamed() throws IOException {
    String address = "127.0.0.1:" + Standalone.freePort();
    List<String> options =
        List.of(
            "--conf=spark.hadoop.yarn.resourcemanager.address=" + address,
            "--conf=spark.hadoop.yarn.resourcemanager.connect.max-wait.ms=1",
            "--conf=spark.hadoop.ipc.client.connect.max.retries=1");
    Outcome outcome = Programs.run(yarn.submit(SparkRelease.SPARK_3_5, options, "x", "/logs"));
    assertThat(outcome.err()).containsPattern("Retrying connect to server: \\S*" + address);
    assertThat(outcome.exit()).isOne();
  }

  /**
   * A signal is lost on a container whose process has not started, so it is sent until it tells.
   */
  private void killFirstExecutor(Process submit, ApplicationAttemptId attempt) throws Exception {
    Yarn.await("an executor starts", () -> yarn.client.getContainers(attempt).size() == 2);
    ContainerId executor =
        yarn.client.getContainers(attempt).stream()
            .map(ContainerReport::getContainerId)
            .max(Comparator.naturalOrder())
            .orElseThrow();
    Yarn.await(
        "the executor ends",
        () -> {
          try {
            yarn.client.signalToContainer(executor, SignalContainerCommand.FORCEFUL_SHUTDOWN);
            return false;
          } catch (YarnException e) {
            assertThat(e).hasMessageContaining("absent container");
            return true;
          }
        });
    awaitMessage(submit, executor.toString());
  }

  private void awaitMessage(Process submit, String text) throws Exception {
    Yarn.await(text, () -> !submit.isAlive() || said().contains(text));
    assertThat(said()).contains(text);
  }

  private String said() throws IOException {
    return Files.readString(root.resolve("err"));
  }

  private static ApplicationReport newest() throws Exception {
    return yarn.client.getApplications().stream()
        .max(Comparator.comparing(ApplicationReport::getApplicationId))
        .orElseThrow();
  }

  private static List<String> parts(String directory) throws IOException {
    List<String> lines = new ArrayList<>();
    for (FileStatus part : yarn.hdfs.globStatus(onHdfs(directory + "/part-*"))) {
      lines.addAll(read(part.getPath()).lines().toList());
    }
    return lines;
  }

  private static JsonNode summary(String directory) throws IOException {
    return new ObjectMapper().readTree(read(onHdfs(directory + "/_kmpscan/summary.json")));
  }

  private static String read(org.apache.hadoop.fs.Path file) throws IOException {
    try (InputStream in = yarn.hdfs.open(file)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private static void put(String path, String text) throws IOException {
    try (OutputStream out = yarn.hdfs.create(onHdfs(path))) {
      out.write(Bytes.utf8(text));
    }
  }

  private static org.apache.hadoop.fs.Path onHdfs(String path) {
    return new org.apache.hadoop.fs.Path(path);
  }
}
