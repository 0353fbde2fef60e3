package dev.kmpscan.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Bytes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** {@code --since} with a list that changes. */
class ChangedListTest extends ChainTestBase {
  @Test
  void addedPatternsAreSearchedInAllBytesAndTheOthersInNewOnes() throws IOException {
    file("logs/x", "a b\n");
    file("logs/y.gz", Bytes.gzip("c b a\n"));
    assertThat(night("-ea", "-ec")).containsExactly("x:0:a", "y.gz:0:c", "y.gz:4:a");
    append("logs/x", Bytes.utf8("a b\n"));
    assertThat(night("-ea", "-eb")).containsExactly("x:2:b", "x:4:a", "x:6:b", "y.gz:2:b");
    assertThat(summaryLine()).endsWith("1 pattern added, 1 removed");
    assertThat(summaryOf(lastRun()).get("patterns_added").asInt()).isEqualTo(1);
    assertThat(night("-eb")).isEmpty();
    assertThat(summaryLine()).endsWith("2 files unchanged; 0 patterns added, 1 removed");
    assertThat(night("-eb", "-ec")).containsExactly("y.gz:0:c");
  }

  @Test
  void aNewLabelIsNoNewPatternAndTheRecordHoldsNoPatternsText() throws IOException {
    file("logs/x", "secret.example\n");
    List<Object> list =
        List.of(
            "--pattern-format=csv",
            "--pattern-field=p",
            "--label-field=l",
            "-f",
            root.resolve("list"));
    file("list", "p,l\nsecret.example,one\n");
    assertThat(night(list)).hasSize(1);
    file("list", "p,l\nother,one\nsecret.example,two\n");
    assertThat(night(list)).isEmpty();
    try (Stream<Path> record = Files.list(lastRun().resolve("_kmpscan"))) {
      assertThat(record)
          .hasSize(3)
          .allSatisfy(file -> assertThat(file).content(ISO_8859_1).doesNotContain("secret"));
    }
  }

  @Test
  void aFileOutsideTheWindowCatchesUpWithThePatternsThatItMissed() throws IOException {
    Files.setLastModifiedTime(file("logs/old", "a b c d"), FileTime.fromMillis(0));
    file("logs/new", "a b c d");
    assertThat(night("-ea")).hasSize(2);
    assertThat(night("--modified-after=1d", "-ea", "-eb")).containsExactly("new:2:b");
    assertThat(night("--modified-after=1d", "-ea", "-eb", "-ec")).containsExactly("new:4:c");
    assertThat(night("-ea", "-eb", "-ec", "-ed"))
        .containsExactly("new:6:d", "old:2:b", "old:4:c", "old:6:d");
    assertThat(night("-ea", "-eb", "-ec", "-ed")).isEmpty();
  }

  @Test
  void aLongListFindsItsFewAddedPatternsAcrossManyBuffers() throws IOException {
    String line = "x".repeat(990) + " old new \n";
    file("logs/x", line.repeat(2000));
    List<String> list = IntStream.range(0, 500).mapToObj(i -> "-eabsent" + i).toList();
    assertThat(night("-c", list, "-eold")).containsExactly("x:2000");
    append("logs/x", Bytes.utf8(line.repeat(700)));
    assertThat(night("--count-by=pattern", "--split-size=900k", list, "-enew", "-eold"))
        .endsWith("new:2700", "old:700");
  }

  @Test
  void damagedDigestsAreAnError() throws IOException {
    file("logs/x", "a");
    night("-ea");
    Files.write(lastRun().resolve("_kmpscan/patterns.bin"), new byte[20]);
    assertThat(run("--since", lastRun(), "-ea", root.resolve("logs")).complaint(1))
        .endsWith("patterns.bin does not have its checksum");
  }
}
