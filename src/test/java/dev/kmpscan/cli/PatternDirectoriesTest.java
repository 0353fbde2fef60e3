package dev.kmpscan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Encoders;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** {@code -f} with a directory or a glob. */
class PatternDirectoriesTest extends CommandTestBase {
  private Path log;

  @BeforeEach
  void writeLog() {
    log = file("log", "a b c d");
  }

  @Test
  void aDirectoryGivesItsVisibleFilesAtAnyDepthWithDistinctLabels() {
    file("feeds/may/list", "b\n");
    file("feeds/june/list", Bytes.gzip("a\n"));
    file("feeds/_SUCCESS", "c\n");
    file("feeds/.git/config", "d\n");
    for (String feeds : List.of(root + "/feeds", "shaky:" + root + "/feeds/", root + "/feeds/*")) {
      assertThat(run("--columns=pattern,label", "-f", feeds, log).lines())
          .containsExactly("a:june/list:1", "b:may/list:1");
    }
  }

  @Test
  void sparksOutputIsAListEvenWithEmptyParts() {
    session()
        .createDataset(List.of("a", "d"), Encoders.STRING())
        .repartition(8)
        .write()
        .option("header", true)
        .csv(root + "/out");
    file("out/part-99999.csv", "");
    Outcome outcome =
        run("--pattern-format=csv", "--pattern-field=value", "-f", root + "/out", log);
    assertThat(outcome.lines()).containsExactly("log:0:a", "log:6:d");
    assertThat(outcome.said("warning")).isEmpty();
  }

  @Test
  void anEmptyFeedIsAWarningAndOnlyEmptyFeedsAreAnError() {
    file("feeds/empty", "");
    assertThat(run("-f", root + "/feeds", log).complaint(2))
        .isEqualTo("feeds: there are no patterns in it");
    file("feeds/full", "a");
    Outcome outcome = run("--fail-if=incomplete", "-f", root + "/feeds", log);
    assertThat(outcome.exit()).isEqualTo(3);
    assertThat(outcome.said("warning: "))
        .containsExactly("file:feeds/empty: there are no patterns in it");
  }

  @Test
  void aGlobThatMatchesNothingAndALinkToNothingAreErrors() throws IOException {
    assertThat(run("-f", root + "/*.txt", log).complaint(1)).contains("*.txt: nothing matches");
    file("feeds/full", "a");
    Files.createSymbolicLink(root.resolve("feeds/today"), root.resolve("gone"));
    assertThat(run("-f", root + "/feeds", log).complaint(1)).contains("feeds/today");
  }
}
