package dev.kmpscan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The nightly sweep over logs that the real logrotate rotates. */
@Tag("tools")
class LogrotateTest extends ChainTestBase {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "create",
        "copytruncate",
        "create;compress",
        "create;compress;delaycompress",
        "copytruncate;compress;delaycompress",
        "create;compress;compresscmd /usr/bin/xz;compressext .xz",
        "renamecopy;olddir old;createolddir"
      })
  void eachLineIsReportedOnce(String directives) throws IOException {
    String rules = root + "/logs/app.log {\nrotate 3\n" + directives.replace(';', '\n') + "\n}\n";
    Path conf = file("logrotate.conf", rules);
    file("feeds/ranges", "192.0.2.0/24 ; a test network\n");
    Files.createDirectories(root.resolve("logs"));
    int written = 0;
    for (int rotations : List.of(0, 1, 1, 0, 2, 1, 1)) {
      List<String> expected = new ArrayList<>();
      for (int part = 0; part <= rotations; part++) {
        if (part > 0) {
          Programs.run(
                  Programs.command("/usr/sbin/logrotate", "-f", "-s", root.resolve("state"), conf))
              .lines();
        }
        expected.add("from 192.0.2." + ++written);
        // Some logs are large enough to be recognised by their ends.
        String filler = "from 198.51.100.1\n".repeat(written % 3 == 0 ? 20_000 : 100);
        append("logs/app.log", Bytes.utf8(filler + expected.get(part) + "\n"));
      }
      assertThat(
              night(
                  "--indicators",
                  "--follow-renames",
                  "--whole",
                  "--columns=text",
                  "-f",
                  root.resolve("feeds")))
          .containsExactlyInAnyOrderElementsOf(expected);
    }
  }
}
