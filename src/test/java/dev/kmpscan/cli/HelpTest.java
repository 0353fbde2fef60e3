package dev.kmpscan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Outcome;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HelpTest extends CommandTestBase {
  @Test
  void everyFlagIsUnderOneTopic() {
    List<String> lines = runWithoutSpark("--help").lines();
    assertThat(lines).allMatch(line -> line.length() <= 100);
    assertThat(Arguments.flags())
        .allSatisfy(
            flag ->
                assertThat(lines)
                    .filteredOn(
                        line -> line.matches("  (-., |    )" + flag.longestName() + "( .*)?"))
                    .as(flag.longestName())
                    .hasSize(1));
  }

  @Test
  void theExamplesComeFirstAndFindSomething() {
    String help = runWithoutSpark("--help").out();
    List<String> examples =
        help.substring(0, help.indexOf("--pattern PATTERN"))
            .replaceAll("\\\\\n +", "")
            .lines()
            .filter(line -> line.startsWith("  kmpscan "))
            .toList();
    assertThat(examples).hasSize(4);
    for (String example : examples) {
      Outcome outcome =
          run("--fail-if=none,incomplete", Stream.of(example.strip().split(" ")).skip(1).toList());
      assertThat(outcome.lines()).isNotEmpty();
    }
  }
}
