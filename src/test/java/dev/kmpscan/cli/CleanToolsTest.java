package dev.kmpscan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Programs;
import dev.kmpscan.testing.PySpark;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The formats' own tools write the corpus, and read the cleaned one. */
@Tag("tools")
class CleanToolsTest extends CommandTestBase {
  @ParameterizedTest
  @CsvSource({
    "gzip, gzip -dc < f",
    "bgzip, bgzip -t f && bgzip -r f && bgzip -b 0 -dc f",
    "bzip2, bzip2 -dc < f",
    "xz -0, xz -dc < f",
    "zstd, zstd -dc < f",
    "lz4, lz4 -dc < f",
    "lz4 -l, lz4 -dc < f"
  })
  void eachCodecsToolReadsWhatIsKept(String compress, String decompress) {
    shell("mkdir in && seq 200000 | %1$s > in/f && echo 7 | %1$s > in/emptied".formatted(compress));
    run("--clean-to", root.resolve("clean"), "7", root.resolve("in")).lines();
    assertThat(shell("cd clean && " + decompress)).isEqualTo(shell("seq 200000 | grep -v 7"));
    assertThat(shell("cd clean && mv emptied f && " + decompress)).isEmpty();
  }

  @Test
  void pyarrowReadsItsOwnTableBack() {
    Path script = Programs.PROJECT.resolve("src/test/resources/parquet/cleaned.py");
    Programs.run(python(script, "write")).lines();
    run(
            "--records=parquet",
            "--field=text",
            "--clean-to",
            root.resolve("clean"),
            "needle",
            root.resolve("in"))
        .lines();
    assertThat(Programs.run(python(script, "compare")).lines())
        .containsExactly("1.0 is equal", "2.0 is equal");
  }

  /** PySpark's Python has pyarrow. */
  private ProcessBuilder python(Path script, String step) {
    return PySpark.PYSPARK_4_1.command(
        "sh", "-c", "\"$PYSPARK_PYTHON\" \"$@\"", "sh", script, step, root);
  }

  private List<String> shell(String script) {
    return Programs.run(Programs.command("sh", "-c", script).directory(root.toFile())).lines();
  }
}
