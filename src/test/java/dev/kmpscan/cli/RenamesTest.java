package dev.kmpscan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Seeds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --follow-renames}. */
class RenamesTest extends ChainTestBase {
  private static final List<String> A = List.of("--follow-renames", "-ea");
  private static final String PADDING = "#".repeat(3000) + "\n";

  @ParameterizedTest
  @ValueSource(strings = {"-F", "--follow-renames"})
  void aLogThatGrewAndWasCompressedGivesOnlyItsNewPart(String firstNight) throws IOException {
    file("logs/x.log", "one a\n");
    night(firstNight, "-ea");
    file("logs/x.log.1.gz", Bytes.gzip("one a\ntwo a\n"));
    file("logs/x.log", "a\n");
    assertThat(night(A)).containsExactly("x.log:0:a", "x.log.1.gz:10:a");
    move("x.log.1.gz", "x.log.2.gz");
    assertThat(night(A)).isEmpty();
  }

  @Test
  void copiesAreNewUnlessTheOriginalHasGoneAndThenAllButOne() throws IOException {
    file("logs/x", "a\n");
    night(A);
    file("logs/copy", "a\n");
    assertThat(night(A)).containsExactly("copy:0:a");
    Stream.of("p", "q").forEach(name -> file("logs/" + name, "a\n"));
    Files.delete(root.resolve("logs/x"));
    assertThat(night(A)).containsExactly("q:0:a");
  }

  @ParameterizedTest
  @ValueSource(strings = {"x", "y", "y.gz"})
  void aFileWithTheSameEndsAndAnotherMiddleIsNew(String name) throws IOException {
    Path old = file("logs/x", PADDING + "b" + PADDING);
    Files.setLastModifiedTime(old, FileTime.fromMillis(0));
    night(A, "--split-size=1k");
    Files.delete(old);
    String text = PADDING + "a" + PADDING + "more";
    file("logs/" + name, name.endsWith(".gz") ? Bytes.gzip(text) : Bytes.utf8(text));
    assertThat(night(A)).containsExactly(name + ":3001:a");
  }

  @Test
  void aRotationByRenamingReadsLittleMoreThanTheNewBytes() throws IOException {
    byte[] line = Bytes.utf8("x".repeat(9998) + "a\n");
    file("logs/x.1", PADDING.repeat(300));
    file("logs/x.2", PADDING.repeat(300));
    for (int i = 0; i < 100; i++) {
      append("logs/x", line);
    }
    night(A, "-c");
    append("logs/x", line);
    move("x.2", "x.3");
    move("x.1", "x.2");
    move("x", "x.1");
    file("logs/x", line);
    assertThat(night(A, "-c")).containsExactly("x:1", "x.1:1");
    assertThat(summaryOf(lastRun()).get("bytes_read").asLong()).isLessThan(38_000);
    // A scheduler may run the next night on another host.
    assertThat(lastRun().resolve("_kmpscan/files.jsonl"))
        .content()
        .containsPattern("\"identity\":\"\\d+\"");
  }

  /** Every line has a number of its own, but logs share their header, which has a match too. */
  @Test
  void anyHistoryReportsEachMatchOnceForAsLongAsItsPatternIsListed() throws IOException {
    for (int seed : Seeds.upTo(24).toArray()) {
      Random random = new Random(seed);
      FileUtils.deleteDirectory(root.resolve("logs").toFile());
      chain = "chain" + seed;
      RotatingLogs logs = new RotatingLogs(root.resolve("logs"), random);
      for (int night = 0; night < 6; night++) {
        logs.change();
        List<String> listed =
            Stream.of("a", "b", "c").filter(p -> p.equals("a") || random.nextInt(5) > 0).toList();
        assertThat(
                night(
                    "--follow-renames",
                    "--columns=pattern,line_text",
                    "--split-size=" + (100 << random.nextInt(12)) * 50,
                    listed.stream().map(p -> "-e" + p).toList()))
            .as("seed %d, night %d", seed, night)
            .containsExactlyInAnyOrderElementsOf(logs.unreported(listed));
      }
    }
  }
}
