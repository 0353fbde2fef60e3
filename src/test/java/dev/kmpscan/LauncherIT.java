package dev.kmpscan;

import static dev.kmpscan.testing.Bytes.write;
import static dev.kmpscan.testing.Programs.PROJECT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Outcome;
import dev.kmpscan.testing.Programs;
import dev.kmpscan.testing.SparkRelease;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code bin/kmpscan}, with a heap of 512 MB. */
@Tag("tools")
class LauncherIT {
  private static final Path LAUNCHER = PROJECT.resolve("bin/kmpscan");

  @TempDir Path root;

  @BeforeAll
  static void fetchSpark() {
    // Then the launcher downloads nothing that another test is downloading too.
    SparkRelease.SPARK_4_3.home();
    assertThat(Programs.run(Programs.command(LAUNCHER, "--version")).out())
        .matches("kmpscan \\d.*\n");
  }

  @Test
  void worksThroughALinkFromAnywhereInAnAsciiLocale() throws IOException {
    Files.createSymbolicLink(root.resolve("link"), LAUNCHER);
    write(root.resolve("thé.txt"), "un café");
    Outcome outcome = shell("LC_ALL=C ./link café thé.txt");
    assertThat(outcome.lines()).containsExactly("thé.txt:3:café");
    assertThat(outcome.err().lines()).singleElement().asString().startsWith("kmpscan: 1 match");
    assertThat(shell("./link --nonsense").complaint(2)).contains("--nonsense");
  }

  @Test
  void theOptimisingCompilerGetsTheSearchAndNothingOfSpark() {
    write(root.resolve("f"), "abc\n".repeat(5_000_000));
    Outcome outcome =
        shell("KMPSCAN_JAVA_OPTS=-Xlog:jit+compilation=debug:jit.log \"$0\" -c -i B f");
    assertThat(outcome.lines()).containsExactly("f:5000000");
    assertThat(shell("grep -E ' 4  +[a-z].*::' jit.log").out())
        .contains("dev.kmpscan.")
        .doesNotContain("org.apache.spark.", "scala.", "java.util.HashMap");
  }

  @Test
  void offsetsPassFourGibibytes() throws IOException {
    try (RandomAccessFile sparse = new RandomAccessFile(root.resolve("f").toFile(), "rw")) {
      for (long offset : List.of(2147483645L, 4294967301L)) {
        sparse.seek(offset);
        sparse.write(Bytes.utf8("NEEDLE"));
      }
    }
    assertThat(busyShell("\"$0\" --columns offset,line NEEDLE f").lines())
        .containsExactly("2147483645:1", "4294967301:1");
  }

  @Test
  void twentyMillionRowsArePrintedAndHeadEndsThemQuietly() {
    write(root.resolve("f"), "a".repeat(20_000_000));
    assertThat(busyShell("\"$0\" aa f | awk 'END { print NR, $0 }'").lines())
        .containsExactly("19999999 f:19999998:aa");
    Outcome head = shell("\"$0\" aa f | head -n 1");
    assertThat(head.lines()).containsExactly("f:0:aa");
    assertThat(head.err()).isEmpty();
  }

  @Test
  void wholeLinesMayTogetherBeLargerThanTheHeap() {
    assertThat(
            busyShell(
                    "for i in $(seq 90); do head -c 8000000 /dev/zero | tr '\\0' a; echo b; done > f; \"$0\" --whole b f | wc -lc")
                .out()
                .strip())
        .matches("90 +720000360");
  }

  @Test
  void aListThatWillNotFitIsRefusedWithTheSettingToChange() {
    String refusal = "raise --driver-memory (KMPSCAN_MEMORY";
    assertThat(shell("seq -f %064.0f 4000000 > list; \"$0\" -f list list").complaint(2))
        .contains("line ", refusal);
    assertThat(shell("seq -f %064.0f 200000 | rev > list; \"$0\" -f list list").complaint(2))
        .contains(refusal);
  }

  @Test
  void sparkHomeAndTheConfDirectoryAreUsed() {
    String java = String.join("' '", SparkRelease.SPARK_3_5.java());
    String script = "#!/bin/sh\nexec '" + java + "' org.apache.spark.deploy.SparkSubmit \"$@\"\n";
    assertThat(write(root.resolve("home/bin/spark-submit"), script).toFile().setExecutable(true))
        .isTrue();
    write(root.resolve("f"), "abc");
    assertThat(shell("SPARK_HOME=home \"$0\" --verbose b f").err())
        .contains("plain Java", "1 match");
    write(root.resolve("conf/spark-defaults.conf"), "spark.serializer no.such.Serializer");
    assertThat(shell("KMPSCAN_CONF_DIR=conf \"$0\" b f").complaint(1))
        .contains("no.such.Serializer");
  }

  @Test
  void hadoopsSettingsAreReadAndPathsWithoutASchemeStayLocal() {
    write(
        root.resolve("etc/core-site.xml"),
        """
        <configuration>
          <property><name>fs.defaultFS</name><value>viewfs://site</value></property>
          <property><name>fs.viewfs.mounttable.site.link./logs</name><value>%s</value></property>
        </configuration>
        """
            .formatted(root.resolve("remote").toUri()));
    write(root.resolve("remote/f"), "x");
    write(root.resolve("logs/f"), " x");
    Outcome outcome =
        shell(
            "HADOOP_CONF_DIR=etc \"$0\" --fail-if found --format text --output out"
                + " --report r.html x viewfs:///logs logs; echo $?; cat out/part-*; ls r.html");
    assertThat(outcome.lines())
        .as(outcome.err())
        .containsExactly("3", "logs/f:1:x", "viewfs://site/logs/f:0:x", "r.html");
  }

  @Test
  void aNightsRetryEndsAsItsFirstAttemptDidAndTheNextNightFollowsIt() {
    write(root.resolve("log"), "a needle");
    String night = "\"${0%/*}/../conf/nightly.sh\" runs --format text --fail-if found needle log ";
    assertThat(shell(night + "--run-id=a/1").exit()).isEqualTo(3);
    Outcome retry = shell(night + "--run-id a/1");
    assertThat(retry.exit()).as(retry.err()).isEqualTo(3);
    assertThat(shell(night + "--run-id 1; cat runs/*/part-*; ls runs | wc -l").lines())
        .containsExactly("log:2:needle", "2");
  }

  private Outcome shell(String script) {
    return shell(script, Programs.BRIEF_JVM);
  }

  /** For a test with work enough for the optimising compiler. */
  private Outcome busyShell(String script) {
    return shell(script, List.of());
  }

  private Outcome shell(String script, List<String> jvmOptions) {
    ProcessBuilder bash = Programs.command("bash", "-o", "pipefail", "-c", script, LAUNCHER);
    bash.environment().put("KMPSCAN_MEMORY", "512m");
    bash.environment().put("KMPSCAN_JAVA_OPTS", String.join(" ", jvmOptions));
    return Programs.run(bash.directory(root.toFile()));
  }
}
