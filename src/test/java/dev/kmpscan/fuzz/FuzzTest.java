package dev.kmpscan.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Outcome;
import dev.kmpscan.testing.Programs;
import dev.kmpscan.testing.Seeds;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FuzzTest {
  @Test
  void everyTargetSurvivesSeededMutationsInASmallHeap(@TempDir Path scratch) throws IOException {
    List<String> targets = Fuzzer.targetNames();
    Outcome outcome =
        Programs.run(
            Programs.command(
                Programs.JAVA,
                List.of("-Xmx192m", Programs.BRIEF_JVM, Seeds.JVM_OPTION),
                "-Djava.io.tmpdir=" + scratch,
                List.of("-cp", System.getProperty("java.class.path")),
                Fuzzer.class.getName(),
                targets));
    assertThat(outcome.lines()).isNotEmpty().isEqualTo(targets);
  }
}
