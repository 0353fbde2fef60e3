package dev.kmpscan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Programs;
import dev.kmpscan.testing.SparkRelease;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("tools")
class UmaskIT {
  @Test
  void everythingThatIsWrittenIsAsPrivateAsTheUmaskSays(@TempDir Path root) throws IOException {
    Path in = Bytes.write(root.resolve("in"), "a needle");
    Path made = root.resolve("made");
    ProcessBuilder submit =
        SparkRelease.SPARK_4_3.submit(
            List.of("--master=local"),
            "--output=" + made.resolve("a/out"),
            "--report=" + made.resolve("b/report.html"),
            "needle",
            in);
    submit.command(
        Programs.words("sh", "-c", "umask 077; exec \"$@\"", "sh", List.copyOf(submit.command())));
    Programs.run(submit).lines();
    try (Stream<Path> walk = Files.walk(made)) {
      // Five directories; the part, the record's two files, _SUCCESS and the report.
      assertThat(walk)
          .hasSize(11)
          .allSatisfy(
              path ->
                  assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(path)))
                      .as("%s", path)
                      .isEqualTo(Files.isDirectory(path) ? "rwx------" : "rw-------"));
    }
  }
}
