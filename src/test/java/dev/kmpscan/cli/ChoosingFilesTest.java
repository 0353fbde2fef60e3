package dev.kmpscan.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.api.KmpScan;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Outcome;
import dev.kmpscan.testing.ShakyFileSystem;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --modified-after}, {@code --modified-before} and {@code --files-from}. */
class ChoosingFilesTest extends CommandTestBase {
  @Test
  void windowsThatTouchTakeEachFileOnceAndOpenNoOther() throws IOException {
    dated("in/a", "x", Instant.parse("2026-01-30T23:59:59.999Z"));
    dated("in/b", "x", Instant.parse("2026-01-31T00:00:00Z"));
    String in = "shaky:" + root + "/in";
    for (String time : List.of("2026-01-31", "2026-01-31T00:00", "2026-01-31 01:00:00+01:00")) {
      ShakyFileSystem.reset();
      assertThat(run("-l", "--modified-after", time, "x", in).lines())
          .containsExactly("shaky:in/b");
      assertThat(ShakyFileSystem.OPENED).containsExactly("b");
      assertThat(run("-l", "--modified-before", time, "x", in).lines())
          .containsExactly("shaky:in/a");
    }
  }

  @Test
  void anAgeCountsBackFromNowAndAppliesToNamedFilesToo() throws IOException {
    Path older = dated("a", "x", hoursAgo(37));
    Path newer = dated("b", "x", hoursAgo(35));
    assertThat(run("-l", "--modified-after=36h", "x", older, newer).lines()).containsExactly("b");
    assertThat(run("-l", "--modified-after=2d", "--modified-before=36h", "x", root).lines())
        .containsExactly("a");
    assertThat(
            KmpScan.of("x")
                .paths(root.toString())
                .modifiedAfter("1w")
                .modifiedBefore("2160m")
                .count(jsc()))
        .isOne();
    Outcome none = run("--modified-after=1h", "--fail-if=incomplete", "x", root);
    assertThat(none.exit()).isEqualTo(3);
    assertThat(none.err()).contains("no files to scan");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "7", "-7d", "1y", "2026-02-30", "31.01.2026", "yesterday"})
  void aMalformedTimeIsRefused(String time) {
    assertThat(runWithoutSpark("--modified-after=" + time, "x", root).complaint(2))
        .startsWith("--modified-after: '" + time + "' is not a time");
  }

  @Test
  void aChainRemembersAFileWhileItIsOutsideTheWindow() throws IOException {
    dated("in/log", "the first needle\n", hoursAgo(10));
    assertThat(night(1, "--modified-after=12h")).containsExactly("10");
    assertThat(night(2, "--modified-after=5h")).isEmpty();
    append("in/log", Bytes.utf8("needle\n"));
    assertThat(night(3, "--modified-before=1h")).isEmpty();
    assertThat(night(4, "--modified-after=5h")).containsExactly("17");
  }

  @Test
  void listedPathsAreTakenLiterallyHoweverTheListWasSaved() {
    List.of("in/a", "in/a ", "in/[a]", "in/*", "in/left out", "in/d/e")
        .forEach(name -> file(name, "x"));
    String list =
        "\ufeff%1$s/in/*\r\n%1$s/in/[a]\r\n\r\n%1$s/in/a \n%1$s/in/d\n%1$s/in/*".formatted(root);
    for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16LE)) {
      assertThat(run("-l", "--files-from", file("list", list.getBytes(charset)), "x").lines())
          .containsExactly("in/*", "in/[a]", "in/a ", "in/d/e");
    }
    assertThat(run("-l", "--files-from", root.resolve("list"), "x", root.resolve("in/a")).lines())
        .hasSize(5);
    assertThat(
            session()
                .read()
                .format("kmp")
                .option("pattern", "x")
                .option("filesFrom", root + "/list")
                .load()
                .count())
        .isEqualTo(4);
  }

  @Test
  void relativePathsAreShownAsListed() {
    assertThat(
            run("-c", "--files-from", file("list", "data/logs/access.log"), "203.0.113.77").lines())
        .containsExactly("data/logs/access.log:3");
  }

  @Test
  void aListedPathThatIsMissingIsAFaultThatCanBeSkipped() {
    Path list = file("list", file("a", "x") + "\n" + root.resolve("a*"));
    assertThat(run("--files-from", list, "x").complaint(1))
        .endsWith("a*: no such file or directory");
    Outcome partial = run("-l", "--on-error=skip", "--files-from", list, "x");
    assertThat(partial.lines()).containsExactly("a");
    assertThat(partial.said("skipped: ")).singleElement().asString().contains("a*");
    assertThat(run("--files-from", root.resolve("no list"), "x").complaint(1))
        .startsWith("no list: ");
    assertThat(run("--files-from", file("empty", ""), "x").err()).contains("no files to scan");
  }

  private List<String> night(int number, String window) throws IOException {
    Path out = root.resolve("night" + number);
    List<String> since =
        number == 1 ? List.of() : List.of("--since=" + root.resolve("night" + (number - 1)));
    run(
            since,
            window,
            "--output",
            out,
            "--format=text",
            "--columns=offset",
            "needle",
            root.resolve("in"))
        .lines();
    return partLines(out);
  }

  private Path dated(String name, String text, Instant modified) throws IOException {
    return Files.setLastModifiedTime(file(name, text), FileTime.from(modified));
  }

  private static Instant hoursAgo(int hours) {
    return Instant.now().minus(Duration.ofHours(hours));
  }
}
