package dev.kmpscan.cli;

import static dev.kmpscan.testing.Bytes.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.HostedCommand;
import dev.kmpscan.testing.SparkTest;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.config.Configuration;
import org.junit.jupiter.api.Test;

/** The command in a JVM that has a SparkContext already. */
class RunningSparkTest extends SparkTest {
  @Test
  void thatSparkIsUsedAndAllIsLeftAsItWas() {
    Configuration logging = LoggerContext.getContext(false).getConfiguration();
    Level level = logging.getRootLogger().getLevel();
    Map<String, String> hadoop = jsc().hadoopConfiguration().getValByRegex("^(fs|mapreduce)\\.");
    Path file = write(root.resolve("f"), "un café");
    assertThat(HostedCommand.run("--verbose", "--columns=offset,match", "café", file).lines())
        .containsExactly("3:café");
    HostedCommand.run("--output", root.resolve("out"), "café", file).lines();

    assertThat(jsc().parallelize(List.of(1, 2)).count()).isEqualTo(2);
    assertThat(LoggerContext.getContext(false).getConfiguration()).isSameAs(logging);
    assertThat(logging.getRootLogger().getLevel()).isEqualTo(level);
    assertThat(jsc().hadoopConfiguration().getValByRegex("^(fs|mapreduce)\\.")).isEqualTo(hadoop);
  }

  @Test
  void anExitCodeIsThrownAndTheJvmLivesOn() {
    Path file = write(root.resolve("f"), "x");
    assertThat(HostedCommand.run("x", root.resolve("none")).complaint(1)).contains("no such file");
    assertThat(HostedCommand.run("--master=local[7]", "x", file).complaint(2)).contains("local[2]");
    assertThat(HostedCommand.run("--fail-if=found", "x", file).exit()).isEqualTo(3);
    assertThat(sc().isStopped()).isFalse();
  }

  @Test
  void resultsThatCannotBeWrittenAreAFailure() throws IOException {
    OutputStream closed = OutputStream.nullOutputStream();
    closed.close();
    assertThat(HostedCommand.runInto(closed, "x", write(root.resolve("f"), "x")).complaint(1))
        .startsWith("standard output: ");
  }
}
