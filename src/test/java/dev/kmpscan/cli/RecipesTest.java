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

class RecipesTest extends CommandTestBase {
  static List<MatchResult> recipes() throws IOException {
    String manual = Files.readString(Path.of("docs/recipes.md"));
    List<MatchResult> recipes =
        Pattern.compile("(?s)```sh\nbin/kmpscan (.*?)\n```\\s+```text\n(.*?)```")
            .matcher(manual)
            .results()
            .toList();
    assertThat(recipes).hasSize(3);
    return recipes;
  }

  @ParameterizedTest
  @MethodSource("recipes")
  void aRecipePrintsWhatTheManualSaysAndNoWarning(MatchResult recipe) {
    Outcome outcome = run(List.of(recipe.group(1).split(" ")));
    assertThat(outcome.lines()).isEqualTo(recipe.group(2).lines().toList());
    assertThat(outcome.err()).doesNotContain("warning");
  }
}
