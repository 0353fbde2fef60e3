package dev.kmpscan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/** Runs a chain of nights over the directory {@code logs}. */
abstract class ChainTestBase extends CommandTestBase {
  /** Where the nights' results go. A test that changes it starts another chain. */
  String chain = "chain";

  private int nights;
  private Outcome outcome;

  /** Runs the next night, and gives its rows, with paths relative to {@code logs}. */
  List<String> night(Object... arguments) throws IOException {
    List<Object> since = Files.exists(lastRun()) ? List.of("--since", lastRun()) : List.of();
    nights++;
    outcome =
        run(
            since,
            "--output",
            lastRun(),
            "--format=text",
            List.of(arguments),
            root.resolve("logs"));
    assertThat(outcome.exit()).as(outcome.err()).isZero();
    return partLines(lastRun()).stream().map(line -> line.replaceFirst("^logs/", "")).toList();
  }

  Path lastRun() {
    return root.resolve(chain + "/" + nights);
  }

  String summaryLine() {
    return outcome.err().lines().reduce((earlier, later) -> later).orElseThrow();
  }

  void move(String from, String to) throws IOException {
    Files.move(
        root.resolve("logs/" + from),
        root.resolve("logs/" + to),
        StandardCopyOption.REPLACE_EXISTING);
  }
}
