package dev.kmpscan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.format.Style;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Outcome;
import dev.kmpscan.testing.ShakyFileSystem;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandTest extends CommandTestBase {
  @Test
  void printsMatchesAndOneSummaryLine() {
    Outcome outcome = run("AA", file("f", "AAAAA"));
    assertThat(outcome.lines()).containsExactly("f:0:AA", "f:1:AA", "f:2:AA", "f:3:AA");
    assertThat(outcome.err())
        .matches("kmpscan: 4 matches; scanned 1 file \\(5 B\\) in [0-9.]+ s\n");
  }

  @Test
  void noMatchIsNoFailure() {
    assertThat(run("LONGPATTERN", file("short", "SHORT"), file("empty", "")).lines()).isEmpty();
  }

  @Test
  void noMatchSpansTwoFiles() {
    assertThat(run("NEEDLE", file("a", "xxNEE"), file("b", "DLE")).lines()).isEmpty();
  }

  @Test
  void globalOffsetsCountEarlierFilesInOrderOfPath() {
    List<Path> files = List.of(file("c", "abab"), file("a", "xab"), file("b", ""));
    assertThat(run("--columns", "global_offset", "ab", files).lines())
        .containsExactly("1", "3", "5");
    file("a", Bytes.gzip("xab"));
    assertThat(run("--columns", "global_offset", "ab", files).lines())
        .containsExactly("1", "3", "5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-v", "--hex", "--", "$HOME", "${sys:user.home}", "=x", "\"a\"", "a,b"})
  void aPatternIsSearchedAsTyped(String pattern) {
    assertThat(run("-e", pattern, file("f", "<" + pattern + ">")).lines())
        .containsExactly("f:1:" + pattern);
  }

  @Test
  void anAtSignIsNotAFileOfArguments() {
    Path user = file("user", "--help");
    assertThat(run("-F", "@" + user, file("f", "to @" + user)).lines())
        .containsExactly("f:3:@user");
  }

  @Test
  void hexIsRawBytes() {
    assertThat(run("--hex", "00FF", file("f", new byte[] {1, 0, -1})).lines())
        .containsExactly("f:1:00ff");
  }

  @Test
  void countsAndNamesOnlyFilesWithMatches() {
    List<Path> files = List.of(file("a", "aaaa"), file("b", "b"), file("c", "aa"));
    assertThat(run("-c", "aa", files).lines()).containsExactly("a:3", "c:1");
    assertThat(run("-c", "--limit", 1, "aa", files).lines()).containsExactly("a:3");
    assertThat(run("-l", "--split-size", 1, "aa", files).lines()).containsExactly("a", "c");
    assertThat(run("--limit", 0, "aa", files).lines()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"-l, 1", "--limit=3, 3"})
  void readingStopsOnceTheAnswerIsKnown(String flag, int rows) {
    file("f", "needle".repeat(3) + "x".repeat(8 << 20));
    assertThat(run(flag, "--split-size=64k", "needle", "shaky:" + root).lines()).hasSize(rows);
    assertThat(ShakyFileSystem.BYTES_READ.get()).isLessThan(4 << 20);
  }

  @Test
  void moreRowsThanOneFetchHoldsArriveInOrder() {
    int count = 6_000_000;
    long[] expected = {0};
    OutputStream checker =
        new OutputStream() {
          private long number;

          @Override
          public void write(int next) {
            if (next != '\n') {
              number = 10 * number + next - '0';
            } else if (number == expected[0]) {
              expected[0]++;
              number = 0;
            }
          }
        };
    Path file = file("f", Bytes.gzip("a".repeat(count)));
    assertThat(runOn(checker, Style.Device.FILE, "--columns", "offset", "a", file).exit()).isZero();
    assertThat(expected[0]).isEqualTo(count);
  }

  @ParameterizedTest
  @CsvSource({"Broken pipe, 0, ''", "No space left, 1, 'kmpscan: standard output: No space left'"})
  void aReaderThatLeavesIsNoFailureButAFullDiskIs(String message, int exit, String said) {
    OutputStream failing =
        new OutputStream() {
          @Override
          public void write(int next) throws IOException {
            throw new IOException(message);
          }
        };
    Outcome outcome = runOn(failing, Style.Device.FILE, "a", file("f", "aaa"));
    assertThat(outcome.exit()).isEqualTo(exit);
    assertThat(outcome.err().strip()).isEqualTo(said);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "|PATTERN",
        "x|PATH",
        "x -|standard input",
        "--nonsense x f|--nonsense",
        "--pattern= f|empty",
        "--hex abc f|hex digits",
        "--split-size 0 x f|at least 1 byte",
        "--split-size 1x x f|not a size",
        "--limit -1 x f|negative",
        "--columns path,lines x f|no column 'lines'",
        "--columns path,path x f|twice",
        "--format xml x f|--format",
        "--format parquet x f|--output",
        "-c -l x f|choose one",
        "-c -n x f|do not go with",
        "--encoding utf-9 x f|unknown encoding",
        "--include a/*.log x f|slash",
        "--exclude [ x f|malformed",
        "--snippet -1 x f|snippet",
        "--overwrite x f|needs --output",
        "--output= x f|empty",
        "--fail-if some x f|--fail-if",
        "--report r.html -l x f|whole scan",
        "caf\ufffd f|locale"
      })
  void wrongUsageIsFoundBeforeSparkStarts(String line, String hint) {
    List<String> args = line == null ? List.of() : List.of(line.split(" "));
    Outcome outcome = runWithoutSpark(args);
    assertThat(outcome.complaint(2)).contains(hint);
    assertThat(outcome.out()).isEmpty();
  }

  @Test
  void aMissingInputIsOneLine() {
    assertThat(run("x", root.resolve("missing")).complaint(1))
        .isEqualTo("missing: no such file or directory");
    assertThat(run("x", "nowhere://host/path").complaint(1)).startsWith("nowhere://host/path: ");
  }

  @Test
  void verboseNamesTheFiltersAndShowsStackTraces() {
    assertThat(run("--verbose", "needle", file("f", "hay".repeat(100))).err())
        .contains("of that for the store", "1 task ran", "because", "2-byte probe");
    assertThat(run("--verbose", "x", root.resolve("missing")).err()).contains("\tat dev.kmpscan");
  }

  @Test
  void helpAndVersionGoToStandardOutput() {
    assertThat(run("--help").lines()).anyMatch(line -> line.contains("--split-size"));
    assertThat(run("--version").lines()).singleElement().asString().startsWith("kmpscan ");
  }

  @Test
  void repeatedWarningsAreSummedUp() {
    IntStream.range(0, 50).forEach(i -> file("f" + i, "PK\3\4"));
    assertThat(run("x", root).err().lines())
        .hasSize(7)
        .anyMatch(l -> l.contains("45 more like that"));
  }

  @Test
  void anEmptyCorpusIsWarnedOf() {
    file("a.txt", "x");
    assertThat(run("--include", "*.log", "x", root).err()).contains("warning: no files to scan");
  }

  @Test
  void progressShowsBytesAndARate() {
    assertThat(Progress.line(1_500_000_000, 6_000_000_000L, 2))
        .isEqualTo("1.5 GB of 6.0 GB (25%), 750.0 MB/s");
  }
}
