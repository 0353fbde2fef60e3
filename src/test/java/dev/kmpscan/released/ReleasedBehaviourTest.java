package dev.kmpscan.released;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.HostedCommand;
import dev.kmpscan.testing.SparkTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Released flags, columns, exit codes, data source options and functions do what they did. */
class ReleasedBehaviourTest extends SparkTest {
  @ParameterizedTest
  @ValueSource(strings = {"command.txt", "sql.txt", "f14c1f3/command.txt", "f14c1f3/sql.txt"})
  void everyRecordedRequestGetsItsAnswer(String name) throws IOException {
    Path record = StepRunner.RECORDS.resolve(name);
    List<Step> steps = Step.parse(Files.readAllLines(record));
    assertThat(steps).isNotEmpty();
    assertThat(broken(steps, record.getParent())).as("released, and now different").isEmpty();
  }

  @Test
  void aLossIsNoticed() throws IOException {
    String record =
        """
        $ kmpscan --gone one $HERE/list.txt
        exit 0
        ...
        $ kmpscan --columns offset one $HERE/list.txt
        exit 0
        1
        $ sql SELECT kmp_count('a', 'a') AS n
        struct<n:bigint>
        ...
        """;
    assertThat(broken(Step.parse(record.lines().toList()), StepRunner.RECORDS)).hasSize(3);
  }

  private List<String> broken(List<Step> steps, Path here) throws IOException {
    StepRunner runner = new StepRunner(HostedCommand::run, session(), here, root);
    List<String> broken = new ArrayList<>();
    for (Step step : steps) {
      List<String> answer = runner.answer(step.request());
      if (!step.accepts(answer)) {
        broken.add("%n%s%n  gave  %s%n  gives %s".formatted(step.request(), step.answer(), answer));
      }
    }
    return broken;
  }
}
