package dev.kmpscan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.kmpscan.testing.Outcome;
import dev.kmpscan.testing.ShakyFileSystem;
import dev.kmpscan.testing.SurprisingCommitters;
import dev.kmpscan.testing.SurprisingCommitters.Surprise;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OutputDirectoryTest extends CommandTestBase {
  private static final List<String> OLD = List.of("0:old", "8:old");
  private static final List<String> NEW = List.of("4:new", "12:new");
  private Path in;
  private Path out;

  @BeforeEach
  void writeCorpus() {
    in = file("in/f", "old new old new").getParent();
    out = root.resolve("out");
  }

  @Test
  void anEmptyDirectoryIsTakenAndAFullOneOnlyWithOverwrite() throws IOException {
    Files.createDirectory(out);
    write("old").lines();
    assertThat(write("new").complaint(2)).contains("--overwrite");
    assertThat(partLines(out)).isEqualTo(OLD);
    Path note = file("out/_note", "mine");
    write("--overwrite", "new").lines();
    assertThat(partLines(out)).isEqualTo(NEW);
    assertThat(note).hasContent("mine");
    assertThat(tree()).noneMatch(name -> name.matches(".*(old|new|backed-up|_temporary).*"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"notes.txt", "part-00000", "_SUCCESS", "_temporary/0/x", "sub/dir/f"})
  void someoneElsesFilesAreNeverReplaced(String name) {
    Path theirs = file("out/" + name, "theirs");
    assertThat(write("--overwrite", "new").complaint(2)).contains("kmpscan did not write");
    assertThat(theirs).hasContent("theirs");
  }

  @Test
  void aDirectoryThatIsOrHoldsAnInputIsRefusedAlsoThroughALink() throws IOException {
    write("old").lines();
    Path link = Files.createSymbolicLink(root.resolve("link"), out);
    Path walked = Files.createDirectory(root.resolve("walked"));
    Files.createSymbolicLink(walked.resolve("f"), out.resolve("_kmpscan/summary.json"));
    for (Object input :
        List.of(out, link, out + "/_kmpscan", out + "/part*", link + "/_SUCCESS", walked)) {
      assertThat(run("--overwrite", "--output", out, "x", input).complaint(2))
          .contains("an input cannot be");
      assertThat(run("--overwrite", "--output", link, "x", input).complaint(2))
          .contains("an input cannot be");
    }
    assertThat(run("--overwrite", "--output", in.resolve("f"), "x", in).complaint(2))
        .contains("not a directory");
    assertThat(partLines(out)).isEqualTo(OLD);
  }

  @Test
  void aDirectoryInsideAnInputIsLeftOut() throws IOException {
    for (Object input : List.of(root, root, root + "/*", root + "/*/*")) {
      run("--overwrite", "--format=text", "--columns=offset,pattern", "--output", out, "old", input)
          .lines();
      assertThat(partLines(out)).isEqualTo(OLD);
    }
  }

  @Test
  void aFailedRunLeavesWhatWasThere() throws IOException {
    failWrites();
    assertThat(write("old").complaint(1)).isEqualTo("shaky:out: disk full");
    ShakyFileSystem.reset();
    write("old").lines();
    List<String> before = tree();
    failWrites();
    write("--overwrite", "new").complaint(1);
    file("in/cut", new byte[] {0x1f, (byte) 0x8b, 8});
    write("--overwrite", "new").complaint(1);
    assertThat(tree()).isEqualTo(before);
  }

  /** A crash is a point from which no operation succeeds, not even those that would clean up. */
  @Tag("tools")
  @Test
  void afterACrashAtAnyPointNothingIsLostAndTheSameCommandSucceeds() throws IOException {
    write("old").lines();
    int crashes = 0;
    for (int point = 1; crashes == point - 1; point++) {
      AtomicInteger left = new AtomicInteger(point);
      ShakyFileSystem.inject(
          (operation, path, position) -> {
            if (!operation.equals("list") && left.decrementAndGet() <= 0) {
              throw new IOException("crash");
            }
          });
      boolean finished = write("--overwrite", "new").exit() == 0;
      crashes += left.get() <= 0 ? 1 : 0;
      if (Files.exists(out.resolve("_SUCCESS"))) {
        assertThat(partLines(out)).isEqualTo(finished ? NEW : OLD);
      }
      failWrites();
      write("--overwrite", "new").complaint(1);
      assertThat(partLines(out)).as("point %d", point).isEqualTo(finished ? NEW : OLD);
      assertThat(out.resolve("_SUCCESS")).exists();
      assertThat(summaryOf(out).get("matches").asInt()).isEqualTo(2);
      ShakyFileSystem.reset();
      write("--overwrite", "old").lines();
      assertThat(partLines(out)).isEqualTo(OLD);
    }
    assertThat(crashes).isGreaterThan(15);
  }

  @ParameterizedTest
  @CsvSource({
    "LOST, is missing",
    "RENAMED, is missing",
    "CUT, has 0 bytes",
    "DOUBLED, no task wrote"
  })
  void aCommitterThatGetsAPartWrongFailsTheRunAndCostsNoResults(Surprise surprise, String detail)
      throws IOException {
    assertThat(writeThrough(surprise, "old").complaint(1))
        .contains("out: the store does not hold what the tasks committed", detail);
    assertThat(out).isEmptyDirectory();
    write("old").lines();
    List<String> before = tree();
    assertThat(writeThrough(surprise, "--overwrite", "new").complaint(1)).contains(detail);
    assertThat(tree()).isEqualTo(before);
    assertThat(partLines(out)).isEqualTo(OLD);
  }

  @Test
  void aCommitterThatWritesInPlaceIsRefusedBeforeTheScan() {
    file("in/cut", new byte[] {0x1f, (byte) 0x8b, 8});
    assertThat(writeThrough(Surprise.WRITTEN_IN_PLACE, "old").complaint(2))
        .contains("its committer cannot be used");
    assertThat(out).doesNotExist();
  }

  @Test
  void aPartThatIsCutAsItMovesInBringsTheOldResultsBack() throws IOException {
    write("old").lines();
    ShakyFileSystem.inject(
        (operation, path, position) -> {
          if (operation.equals("rename") && path.contains("/new/part-")) {
            Files.writeString(Path.of(path), "");
          }
        });
    assertThat(write("--overwrite", "new").complaint(1)).contains("has 0 bytes");
    assertThat(partLines(out)).isEqualTo(OLD);
    assertThat(out.resolve("_SUCCESS")).exists();
  }

  @Test
  void aRunWithAnIdTakesOverRemainsButNotResultsOrTheirBackup() throws IOException {
    write("old").lines();
    assertThat(write("--run-id=x", "new").complaint(2)).contains("it is not empty");
    Files.delete(out.resolve("_SUCCESS"));
    Path backup = file("out/_kmpscan/old/_SUCCESS", "");
    assertThat(write("--run-id=x", "new").complaint(2)).contains("it is not empty");
    Files.delete(backup);
    write("--run-id=x", "new").lines();
    assertThat(out.resolve("_SUCCESS")).exists();
  }

  @ParameterizedTest
  @CsvSource({"077, rw-------", "000, rw-rw-rw-"})
  void aUmaskThatIsSetForHadoopStillHolds(String umask, String mode) throws IOException {
    jsc().hadoopConfiguration().set("fs.permissions.umask-mode", umask);
    try {
      run("--output", out, "old", in).lines();
    } finally {
      jsc().hadoopConfiguration().set("fs.permissions.umask-mode", "022");
    }
    assertThat(Files.getPosixFilePermissions(out.resolve("_SUCCESS")))
        .isEqualTo(PosixFilePermissions.fromString(mode));
  }

  @Test
  void successComesLast() {
    List<String> changes = new CopyOnWriteArrayList<>();
    ShakyFileSystem.inject(
        (operation, path, position) -> {
          if (!operation.equals("list")) {
            changes.add(operation + " " + path);
          }
        });
    write("old").lines();
    assertThat(changes)
        .endsWith("create " + out + "/_SUCCESS")
        .containsOnlyOnce("create " + out + "/_SUCCESS");
  }

  @Test
  void theRecordNamesWhatWasAndWasNotRead() throws IOException {
    file("in/cut", new byte[] {0x1f, (byte) 0x8b, 8});
    write("--on-error=skip", "old").lines();
    JsonNode summary = summaryOf(out);
    assertThat(
            Stream.of(
                    "format_version",
                    "status",
                    "matches",
                    "files_scanned",
                    "files_failed",
                    "bytes_scanned")
                .map(name -> summary.get(name).asText()))
        .containsExactly("1", "partial", "2", "1", "1", "15");
    assertThat(summary.at("/options/on_error").asText()).isEqualTo("skip");
    assertThat(
            session()
                .read()
                .json(out + "/_kmpscan/files.jsonl")
                .select("state", "error")
                .collectAsList())
        .hasToString("[[failed,bad gzip data: it is cut short], [scanned,null]]");
  }

  @Test
  void theGateTripsAfterTheResultsAreWritten() throws IOException {
    assertThat(write("--fail-if=found", "old").exit()).isEqualTo(3);
    assertThat(partLines(out)).isEqualTo(OLD);
    assertThat(run("--fail-if=none", "-c", "old", in).exit()).isZero();
    assertThat(run("--fail-if=none", "--count-by=pattern", "absent", in).exit()).isEqualTo(3);
    assertThat(run("--fail-if=found", "-l", "absent", in).exit()).isZero();
  }

  @Test
  void sparkSeesNamedJobsAndTheBytesAndRows() throws Exception {
    List<String> names = new CopyOnWriteArrayList<>();
    AtomicLong bytes = new AtomicLong();
    AtomicLong rows = new AtomicLong();
    sc().listenerBus().waitUntilEmpty();
    SparkListener listener =
        new SparkListener() {
          @Override
          public void onJobStart(SparkListenerJobStart job) {
            names.add(job.properties().getProperty("spark.job.description"));
          }

          @Override
          public void onTaskEnd(SparkListenerTaskEnd task) {
            bytes.addAndGet(task.taskMetrics().inputMetrics().bytesRead());
            rows.addAndGet(task.taskMetrics().outputMetrics().recordsWritten());
          }
        };
    sc().addSparkListener(listener);
    file("in/large", "x".repeat(1_000_000));
    run("--output", out, "old", in).lines();
    sc().listenerBus().waitUntilEmpty();
    sc().removeSparkListener(listener);
    assertThat(names).hasSize(2).allMatch(name -> name.startsWith("kmpscan: "));
    assertThat(bytes.get()).isBetween(1_000_000L, 1_100_000L);
    assertThat(rows).hasValue(2);
  }

  private Outcome write(Object... args) {
    return run(
        "--format=text",
        "--columns=offset,pattern",
        "--split-size=8",
        "--output=shaky:" + out,
        List.of(args),
        in);
  }

  private Outcome writeThrough(Surprise surprise, Object... args) {
    SurprisingCommitters.install(jsc().hadoopConfiguration(), surprise);
    try {
      return write(args);
    } finally {
      SurprisingCommitters.remove(jsc().hadoopConfiguration());
    }
  }

  private static void failWrites() {
    ShakyFileSystem.inject(
        (operation, path, position) -> {
          if (operation.equals("create") && path.contains("/part-")) {
            throw new IOException("disk full");
          }
        });
  }

  private List<String> tree() throws IOException {
    try (Stream<Path> files = Files.walk(out)) {
      return files.map(file -> out.relativize(file).toString()).sorted().toList();
    }
  }
}
