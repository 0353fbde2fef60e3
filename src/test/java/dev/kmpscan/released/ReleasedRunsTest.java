package dev.kmpscan.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A stored run proves that old results open only while it is what its release wrote. */
class ReleasedRunsTest {
  private static final Path RUNS = Path.of("src/test/resources/runs");
  private static final Path DIGESTS = Path.of("src/test/resources/released/runs.sha256");

  @Test
  void noStoredRunIsRewritten() throws IOException, NoSuchAlgorithmException {
    List<String> digests = new ArrayList<>();
    try (Stream<Path> files = Files.walk(RUNS)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        byte[] digest = MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file));
        digests.add(HexFormat.of().formatHex(digest) + "  " + RUNS.relativize(file));
      }
    }
    assertThat(digests)
        .as("a new format gets a new directory, and new lines in %s", DIGESTS)
        .containsExactlyInAnyOrderElementsOf(Files.readAllLines(DIGESTS));
  }
}
