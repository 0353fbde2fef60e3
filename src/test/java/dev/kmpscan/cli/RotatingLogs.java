package dev.kmpscan.cli;

import dev.kmpscan.testing.Packer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** Two logs that grow and rotate by chance, and a naive model of what a chain reports of them. */
final class RotatingLogs {
  private static final int KEPT = 4;

  /** A log keeps this object whatever becomes of its file. */
  private static final class Log {
    final List<String> lines = new ArrayList<>();
    int reported;
    boolean isCompressed;
  }

  private final Path directory;
  private final Random random;
  private final List<String> header;

  /** For each name, the log that is being written and then the older ones. */
  private final Map<String, List<Log>> logs = new TreeMap<>();

  private List<String> lastListed = List.of();
  private int lines;

  RotatingLogs(Path directory, Random random) throws IOException {
    this.directory = Files.createDirectories(directory);
    this.random = random;
    this.header = List.of("#".repeat(List.of(0, 2000, 300_000).get(random.nextInt(3))), "# a");
    for (String name : List.of("x", "y")) {
      logs.put(name, new ArrayList<>());
      start(name);
    }
  }

  void change() throws IOException {
    for (String name : logs.keySet()) {
      for (int left = random.nextInt(4); left > 0; left--) {
        if (random.nextBoolean()) {
          write(name, List.of(++lines + " " + "abc".charAt(random.nextInt(3))));
        } else {
          rotate(name);
        }
      }
    }
  }

  /** The rows of a night, as pattern and line. */
  List<String> unreported(List<String> listed) {
    List<String> rows = new ArrayList<>();
    for (Log log : logs.values().stream().flatMap(List::stream).toList()) {
      for (String pattern : listed) {
        log.lines.stream()
            .skip(lastListed.contains(pattern) ? log.reported : 0)
            .filter(line -> line.contains(pattern))
            .forEach(line -> rows.add(pattern + ":" + line));
      }
      log.reported = log.lines.size();
    }
    lastListed = listed;
    return rows;
  }

  /** No log is deleted, since a new one with only the header could not be told from it. */
  private void rotate(String name) throws IOException {
    List<Log> all = logs.get(name);
    if (all.size() > KEPT * KEPT) {
      return;
    }
    for (int age = all.size() - 1; age > 0; age--) {
      Files.move(path(name, age, all.get(age)), path(name, age + 1, all.get(age)));
    }
    Path active = directory.resolve(name);
    if (random.nextBoolean()) {
      Files.move(active, path(name, 1, all.get(0)));
    } else {
      Files.copy(active, path(name, 1, all.get(0)));
      Files.write(active, new byte[0]);
    }
    start(name);
    int age = 1 + random.nextInt(KEPT);
    if (age < all.size() && !all.get(age).isCompressed) {
      Path plain = path(name, age, all.get(age));
      all.get(age).isCompressed = true;
      Files.write(path(name, age, all.get(age)), Packer.GZIP.pack(Files.readAllBytes(plain)));
      Files.delete(plain);
    }
  }

  private void start(String name) throws IOException {
    logs.get(name).add(0, new Log());
    write(name, header);
  }

  private void write(String name, List<String> more) throws IOException {
    logs.get(name).get(0).lines.addAll(more);
    Files.write(
        directory.resolve(name), more, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }

  private Path path(String name, int age, Log log) {
    return directory.resolve(name + "." + age + (log.isCompressed ? ".gz" : ""));
  }
}
