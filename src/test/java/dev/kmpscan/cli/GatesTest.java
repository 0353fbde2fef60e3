package dev.kmpscan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Outcome;
import dev.kmpscan.testing.ShakyFileSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** {@code --fail-if}, and second attempts under {@code --run-id}. */
class GatesTest extends CommandTestBase {
  @Test
  void incompleteTripsOnWhatWasSkippedAbsentOrHidden() throws IOException {
    Path clean = file("clean", "a\rneedle\r");
    assertThat(run("--fail-if=incomplete", "-n", "needle", clean).exit()).isZero();
    assertThat(tripped("--fail-if=found,incomplete", "needle", clean))
        .containsExactly("found: there are matches");
    assertThat(
            tripped(
                "--fail-if=incomplete",
                "--on-error=skip",
                "x",
                file("cut", new byte[] {0x1f, (byte) 0x8b})))
        .containsExactly("incomplete: 1 file was not read whole");
    assertThat(tripped("--fail-if=incomplete,none", "--include=*.log", "x", root))
        .containsExactly("incomplete: there was no file to scan", "none: there is no match");
    IntStream.range(0, 9).forEach(i -> file("zips/" + i, "PK\3\4"));
    Path out = root.resolve("out");
    assertThat(tripped("--fail-if=found,incomplete", "--output", out, "x", root.resolve("zips")))
        .containsExactly("incomplete: 9 warnings say that matches may be hidden");
    assertThat(summaryOf(out).get("hidden_match_warnings").asInt()).isEqualTo(9);
    assertThat(summaryOf(out).get("status").asText()).isEqualTo("complete");
  }

  @Test
  void aSecondAttemptKeepsTheFindingsAndTheExitCode() throws IOException {
    Path out = root.resolve("out");
    List<Object> nightly =
        List.of(
            "--format=text",
            "--output",
            out,
            "needle",
            "shaky:" + file("in/é", "hay\n").getParent());
    run(nightly).lines();
    append("in/é", Bytes.utf8("needle\n"));
    List<Object> follow = List.of("--since", out, "--overwrite", "--fail-if=found", nightly);
    Outcome first = run("--run-id=tuesday", follow);
    String record = summaryOf(out).toString();
    ShakyFileSystem.reset();
    Outcome second = run("--run-id=tuesday", "--split-size=9", follow);
    assertThat(List.of(first.exit(), second.exit())).containsOnly(3);
    assertThat(second.err())
        .contains("already holds the run tuesday", "1 match; scanned 1 file (7 B)");
    assertThat(ShakyFileSystem.OPENED).isEmpty();
    assertThat(partLines(out)).containsExactly("shaky:in/é:4:needle");
    assertThat(summaryOf(out)).hasToString(record);
    assertThat(run("--run-id=tuesday", "-i", nightly).complaint(2)).contains("--overwrite");
    assertThat(run("--run-id=wednesday", follow).err())
        .contains("0 matches")
        .doesNotContain("warning");
    assertThat(run(follow).err()).contains("warning: file:out: if a scheduler retries", "--run-id");
  }

  @Test
  void aSecondAttemptTakesOverWhatTheFirstLeftUnfinished() throws IOException {
    Path out = root.resolve("out");
    List<Object> args = List.of("--format=text", "--output", out, "b", file("f", "ab"));
    run("--run-id=1", args).lines();
    Files.delete(out.resolve("_SUCCESS"));
    assertThat(run(args).complaint(2)).contains("--overwrite");
    run("--run-id=1", args).lines();
    assertThat(partLines(out)).containsExactly("f:1:b");
  }

  @Test
  void theSummarySaysWhichMatchesAreOfDamagedFiles() {
    byte[] whole = Bytes.gzip("aaa");
    List<Path> files =
        List.of(file("a.gz", Arrays.copyOf(whole, whole.length - 3)), file("b", "a"));
    assertThat(run("--on-error=skip", "a", files).err())
        .contains(
            "4 matches; scanned 1 file (1 B)",
            "1 file unreadable, with 3 of the matches",
            "unverified");
  }

  private List<String> tripped(Object... args) {
    Outcome outcome = run(args);
    assertThat(outcome.exit()).as(outcome.err()).isEqualTo(3);
    return outcome.said("--fail-if ");
  }
}
