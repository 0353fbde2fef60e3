package dev.kmpscan;

import static dev.kmpscan.testing.Bytes.write;
import static dev.kmpscan.testing.Programs.PROJECT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Outcome;
import dev.kmpscan.testing.Programs;
import dev.kmpscan.testing.PySpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The jar and the wheel on Spark as it is published: its scripts, Python, and table formats. */
@Tag("tools")
class RealSparkIT {
  private static final Path PYTHON_TESTS = PROJECT.resolve("src/test/python");

  @TempDir Path root;

  @ParameterizedTest
  @EnumSource
  void theTestsInPythonPassInADriver(PySpark spark) {
    assertThatPytestPasses(spark, PYTHON_TESTS.resolve("driver"));
  }

  @ParameterizedTest
  @EnumSource
  void theTestsInPythonPassInAClientOfSparkConnect(PySpark spark) {
    assertThatPytestPasses(spark, PYTHON_TESTS.resolve("client"), "--connect");
  }

  @ParameterizedTest
  @EnumSource
  void theManualsLocalExamplePrintsWhatItSays(PySpark spark) throws IOException {
    Matcher example =
        Pattern.compile("(?s)```sh\n(spark-submit --master 'local.*?)```\\s+```text\n(.*?)```")
            .matcher(Files.readString(PROJECT.resolve("docs/cluster.md")));
    assertThat(example.find()).isTrue();

    assertThat(Programs.run(spark.command("bash", "-c", example.group(1))).lines())
        .isEqualTo(example.group(2).lines().toList());
  }

  @ParameterizedTest
  @EnumSource
  void theLauncherPassesEveryArgumentWhole(PySpark spark) {
    List<String> patterns = List.of("a\rb", "%0D %", "{{x}}<CPS>`y`$$", "\\ \"é\" &\n*");
    write(root.resolve("log\r"), "ab " + String.join("", patterns));
    ProcessBuilder launcher =
        spark.command(
            PROJECT.resolve("bin/kmpscan"),
            "--columns=offset,length",
            patterns.stream().flatMap(pattern -> Stream.of("-e", pattern)).toList(),
            "log\r");

    assertThat(Programs.run(launcher.directory(root.toFile())).lines())
        .containsExactly("3:3", "6:5", "11:15", "26:10");
  }

  /** Each Spark has another version of the Parquet library. */
  @ParameterizedTest
  @EnumSource
  void pyarrowReadsItsOwnTableBackOnceItIsCleaned(PySpark spark) {
    String script =
        "\"$PYSPARK_PYTHON\" \"$1\" write . && \"$0\" --records=parquet --field=text --clean-to=clean needle in >&2"
            + " && \"$PYSPARK_PYTHON\" \"$1\" compare .";
    ProcessBuilder steps =
        spark.command(
            "sh",
            "-c",
            script,
            PROJECT.resolve("bin/kmpscan"),
            PROJECT.resolve("src/test/resources/parquet/cleaned.py"));
    assertThat(Programs.run(steps.directory(root.toFile())).lines())
        .containsExactly("1.0 is equal", "2.0 is equal");
  }

  /** Runs the tests that hold in any session, and those that the arguments name. */
  private void assertThatPytestPasses(PySpark spark, Object... arguments) {
    // Users' directories have spaces too.
    Path python = spark.installWheel(root.resolve("virtual environment"));
    ProcessBuilder pytest =
        spark.command(
            List.of(python, "-B", "-m", "pytest", "--quiet"),
            "--config-file=" + PYTHON_TESTS.resolve("pytest.ini"),
            "--basetemp=" + root.resolve("pytest"),
            PYTHON_TESTS.resolve("any_session"),
            List.of(arguments));
    pytest.environment().put("PYSPARK_PYTHON", python.toString());
    pytest.environment().put("TEST_JAR", Programs.testJar().toString());

    Outcome outcome = Programs.run(pytest.directory(root.toFile()));

    // A test that was skipped would be counted in this line.
    assertThat(outcome.out())
        .as(outcome.err())
        .containsPattern("(?m)^\\d+ passed(, \\d+ warnings?)? in ");
    assertThat(outcome.exit()).as(outcome.out()).isZero();
  }
}
