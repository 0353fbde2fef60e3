package dev.kmpscan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReadmeTest extends CommandTestBase {
  static List<MatchResult> uses() throws IOException {
    List<MatchResult> uses =
        Pattern.compile("```sh\nbin/kmpscan ([^`]*)```\\s+```text\n([^`]*)```")
            .matcher(Files.readString(Path.of("README.md")))
            .results()
            .toList();
    assertThat(uses).hasSize(4);
    return uses;
  }

  @ParameterizedTest
  @MethodSource("uses")
  void aUsePrintsWhatTheReadmeSaysAndNoWarning(MatchResult use) {
    String command = use.group(1).replaceAll("(--report|--clean-to) ", "$1 " + root + "/");
    Outcome outcome = run(List.of(command.split("[\\s\\\\]+")));
    assertThat(outcome.lines()).isEqualTo(use.group(2).lines().toList());
    assertThat(outcome.said("warning")).isEmpty();
  }
}
