package dev.kmpscan;

import static dev.kmpscan.testing.Bytes.write;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Outcome;
import dev.kmpscan.testing.Packer;
import dev.kmpscan.testing.Programs;
import dev.kmpscan.testing.SabotagedFileSystem;
import dev.kmpscan.testing.SparkRelease;
import dev.kmpscan.testing.Standalone;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults on real executor JVMs. The result is an undisturbed run's, or the old one survives. */
@Tag("tools")
class FaultsIT {
  private static final Path TEST_JAR = Programs.testJar();
  private static final String PATTERN = "aaaaaaaaaa";

  @TempDir Path root;
  private final List<String> expected = new ArrayList<>();
  private String readAhead = "64m";
  private List<String> rows = List.of("--columns=global_offset");

  @BeforeEach
  void writeCorpus() {
    Random random = new Random(1);
    for (int i = 0; i < 2; i++) {
      byte[] text = Bytes.random(random, 1_000_000, 2);
      write(root.resolve("in/" + i), i == 0 ? Packer.GZIP.pack(text) : text);
      for (int offset : Bytes.naiveSearch(text, Bytes.utf8(PATTERN))) {
        expected.add(String.valueOf(i * text.length + offset));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "64m"})
  void executorsDieWhileScanningAndBeforeWritingAndReadsFail(String budget) throws IOException {
    readAhead = budget;
    submit(SparkRelease.SPARK_4_3, SparkRelease.CLUSTER, "die-scanning", "die-writing", "flaky")
        .lines();
    assertThat(traps()).containsExactlyInAnyOrder("flaky", "a read has failed");
    assertWhole();
  }

  @Test
  void wholeLinesSurviveTheSameFaults() throws IOException {
    rows = List.of("--whole", "--columns=line,text", "--follow-renames");
    expected.clear();
    for (int file = 0; file < 2; file++) {
      List<String> lines =
          IntStream.range(0, 10_000).mapToObj(i -> "%089d".formatted(i) + PATTERN).toList();
      byte[] text = Bytes.utf8(String.join("\n", lines) + "\n");
      write(root.resolve("in/" + file), file == 0 ? Packer.GZIP.pack(text) : text);
      IntStream.range(0, lines.size()).forEach(i -> expected.add(i + 1 + ":" + lines.get(i)));
    }
    submit(SparkRelease.SPARK_4_3, SparkRelease.CLUSTER, "die-scanning", "die-writing", "flaky")
        .lines();
    assertThat(traps()).containsExactlyInAnyOrder("flaky", "a read has failed");
    assertWhole();
  }

  @Test
  void speculativeTasksAddNothing(@TempDir Path scratch) throws IOException, InterruptedException {
    try (Standalone cluster = new Standalone(SparkRelease.SPARK_3_5, scratch)) {
      submit(SparkRelease.SPARK_3_5, cluster.url, "stall-scanning", "stall-writing").lines();
    }
    assertThat(traps()).isEmpty();
    assertWhole();
  }

  @Test
  void theOldResultsOutliveAKilledDriverAndAFailingWrite() throws IOException {
    submit(SparkRelease.SPARK_3_5, "local[2]").lines();
    write(root.resolve("in/2"), PATTERN);
    assertThat(submit(SparkRelease.SPARK_3_5, SparkRelease.ONE_EXECUTOR, "die-swapping").exit())
        .isEqualTo(137);
    assertThat(root.resolve("out/_SUCCESS")).doesNotExist();
    assertThat(submit(SparkRelease.SPARK_3_5, SparkRelease.ONE_EXECUTOR, "full").complaint(1))
        .endsWith("/out: disk full");
    assertWhole();
  }

  private Outcome submit(SparkRelease spark, String master, String... traps) {
    Stream.of(traps).forEach(trap -> write(root.resolve("traps/" + trap), ""));
    boolean stalls = List.of(traps).contains("stall-scanning");
    List<String> options =
        List.of(
            "--master=" + master,
            "--jars=" + TEST_JAR,
            "--conf=spark.hadoop.fs.shaky.impl=" + SabotagedFileSystem.class.getName(),
            "--conf=spark.hadoop.fs.shaky.traps=" + root.resolve("traps"),
            "--conf=spark.speculation=" + stalls,
            "--conf=spark.speculation.quantile=0.5",
            "--conf=spark.locality.wait=0");
    return Programs.run(
        spark.submit(
            options,
            List.of("--split-size=150k", "--format=text", "--overwrite"),
            rows,
            "--read-ahead=" + readAhead,
            "--output=shaky:" + root.resolve("out"),
            PATTERN,
            "shaky:" + root.resolve("in")));
  }

  private void assertWhole() throws IOException {
    Path out = root.resolve("out");
    assertThat(Programs.run(Programs.command("sh", "-c", "cat \"$0\"/part-*", out)).lines())
        .isEqualTo(expected);
    assertThat(out.resolve("_SUCCESS")).exists();
    JsonNode summary = new ObjectMapper().readTree(out.resolve("_kmpscan/summary.json").toFile());
    assertThat(summary.get("matches").asInt()).isEqualTo(expected.size());
    assertThat(summary.get("files_scanned").asInt()).isEqualTo(2);
    assertThat(summary.get("bytes_scanned").asInt()).isEqualTo(2_000_000);
  }

  private List<String> traps() throws IOException {
    try (Stream<Path> files = Files.list(root.resolve("traps"))) {
      return files.map(file -> file.getFileName().toString()).toList();
    }
  }
}
