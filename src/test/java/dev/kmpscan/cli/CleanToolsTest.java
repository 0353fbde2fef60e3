package dev.kmpscan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Programs;
import java.util.List;
import org.junit.jupiter.api.Tag;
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

  private List<String> shell(String script) {
    return Programs.run(Programs.command("sh", "-c", script).directory(root.toFile())).lines();
  }
}
