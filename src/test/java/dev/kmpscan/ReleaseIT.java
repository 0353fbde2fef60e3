package dev.kmpscan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

/** The release archive, unpacked outside the checkout. */
class ReleaseIT {
  private static final String NOTICES = "THIRD-PARTY-NOTICES.txt";

  @TempDir static Path root;
  private static Path home;

  @BeforeAll
  static void unpack() {
    String name = "kmpscan-" + System.getProperty("project.version");
    Programs.run(Programs.command("tar", "xzf", "target/" + name + ".tar.gz", "-C", root)).lines();
    home = root.resolve(name);
  }

  /**
   * An interactive bash, kept from any terminal by setsid, echoes what a tab has made of a line.
   */
  @Tag("tools")
  @ParameterizedTest
  @CsvSource({
    "-w --both, -w --both-strands",
    "--records par, --records parquet",
    "--fail-if inc, --fail-if incomplete",
    "-f data/lists/fe, -f data/lists/feed.csv",
    "-i --format bed x data/ge, -i --format bed x data/genome/"
  })
  void bashCompletesFlagsValuesAndPaths(String typed, String completed) {
    String keys =
        "source conf/completion.bash; kmpscan() { echo \"$@\"; }\nkmpscan " + typed + "\t\n";
    ProcessBuilder bash =
        Programs.command("setsid", "-w", "bash", "--norc", "-i")
            .redirectInput(Bytes.write(root.resolve("keys"), keys).toFile());
    bash.environment().put("HOME", root.toString());
    assertThat(Programs.run(bash.directory(home.toFile())).lines()).containsExactly(completed);
  }

  @Test
  void theNoticesNameWhatTheJarBundles() throws IOException {
    String notices = Files.readString(home.resolve(NOTICES));
    assertThat(notices).contains("picocli " + CommandLine.VERSION, "END OF TERMS AND CONDITIONS");
    try (JarFile jar = new JarFile(home.resolve("target/kmpscan.jar").toFile())) {
      assertThat(jar.getInputStream(jar.getEntry("META-INF/" + NOTICES))).hasContent(notices);
      assertThat(
              jar.stream()
                  .map(JarEntry::getName)
                  .filter(name -> name.startsWith("dev/kmpscan/shaded/") && name.endsWith(".class"))
                  .map(name -> "dev.kmpscan.shaded." + name.split("/")[3])
                  .distinct())
          .isNotEmpty()
          .allMatch(notices::contains);
    }
  }
}
