package dev.kmpscan.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.kmpscan.format.Style;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Outcome;
import dev.kmpscan.testing.SparkTest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs the command in this JVM. In what it prints, the test's directory is left out. */
abstract class CommandTestBase extends SparkTest {
  Outcome run(Object... args) {
    return runOn(new ByteArrayOutputStream(), Style.Device.FILE, args);
  }

  Outcome runOn(OutputStream out, Style.Device device, Object... args) {
    return runWith((master, verbose) -> jsc(), out, device, args);
  }

  Outcome runWithoutSpark(Object... args) {
    Command.SparkSource never =
        (master, verbose) -> {
          throw new AssertionError("Spark was started");
        };
    return runWith(never, new ByteArrayOutputStream(), Style.Device.FILE, args);
  }

  private Outcome runWith(
      Command.SparkSource spark, OutputStream out, Style.Device device, Object... args) {
    Outcome outcome = InProcess.run(spark, out, device, args);
    return new Outcome(
        outcome.exit(),
        outcome.out().replace(root + "/", ""),
        outcome.err().replace(root + "/", ""));
  }

  Path file(String name, String text) {
    return Bytes.write(root.resolve(name), text);
  }

  Path file(String name, byte[] content) {
    return Bytes.write(root.resolve(name), content);
  }

  void append(String name, byte[] bytes) throws IOException {
    Files.write(root.resolve(name), bytes, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }

  /** The lines of the part files, in the order of their names. */
  List<String> partLines(Path directory) throws IOException {
    List<String> lines = new ArrayList<>();
    try (Stream<Path> files = Files.list(directory)) {
      for (Path part : files.filter(f -> f.toString().contains("/part-")).sorted().toList()) {
        Files.readAllLines(part).forEach(line -> lines.add(line.replace(root + "/", "")));
      }
    }
    return lines;
  }

  JsonNode summaryOf(Path directory) throws IOException {
    return new ObjectMapper().readTree(directory.resolve("_kmpscan/summary.json").toFile());
  }
}
