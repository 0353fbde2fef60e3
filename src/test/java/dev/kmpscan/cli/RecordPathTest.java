package dev.kmpscan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Outcome;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordPathTest extends CommandTestBase {
  private static final List<String> ROWS =
      List.of("--records=jsonl", "--columns=record,id,field", "a");

  @ParameterizedTest
  @ValueSource(strings = {"d[].e[]", "d[].e"})
  void theRecordsAreTheElementsOrElseTheValuesAtThePath(String path) {
    Path log =
        file(
            "log",
            "{\"x\":\"a\",\"d\":[{\"e\":[{\"t\":\"a\",\"id\":1},[\"a\"]],\"f\":{\"t\":\"a\"}},{\"e\":null}]}\n{\"d\":[{\"e\":{\"id\":3,\"t\":\"a\"}}]}");
    assertThat(run("--record-path", path, ROWS, log).lines())
        .containsExactly("1:1:t", "2::[0]", "3:3:t");
  }

  @Test
  void aPathThatNoDocumentHasIsAnErrorButAnEmptyArrayIsNot() {
    Path log = file("log", "{\"Records\":[]}");
    assertThat(run("--record-path=records[]", ROWS, log).complaint(2))
        .startsWith("--record-path records[]: no record has it");
    assertThat(run("--record-path=Records[]", "--field=t", ROWS, log).lines()).isEmpty();
  }

  @Test
  void aMalformedDocumentLosesOnlyWhatFollowsTheFaultInItsLine() {
    Path log =
        file(
            "log",
            "{\"r\":[{\"t\":\"a\"},{\"t\":},{\"t\":\"a\"}]}\n{\"r\":[{\"u\":\"a\"}] x\n{\"r\":[{\"v\":\"a\"}]}\n");
    assertThat(run("--record-path=r[]", ROWS, log).complaint(1)).contains("line 1");
    Outcome outcome = run("--record-path=r[]", "--on-error=skip", ROWS, log);
    assertThat(outcome.lines()).containsExactly("1::t", "3::u", "4::v");
    assertThat(outcome.said("skipped: ")).hasSize(2);
  }
}
