package dev.kmpscan.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.cli.InProcess;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CauseTest {
  @Test
  void adviceNamesOnlyOptionsThatExist() {
    String help = InProcess.run(null, "--help").out();
    List<String> advised =
        Stream.of(Cause.values())
            .flatMap(
                cause ->
                    Pattern.compile("(?<= )--?[a-z][a-z-]*")
                        .matcher(cause.about("").cause())
                        .results())
            .map(flag -> flag.group())
            .toList();
    assertThat(advised)
        .contains("--normalize")
        .allMatch(flag -> Pattern.compile(" " + flag + "[ =,\n]").matcher(help).find());
  }
}
