package dev.kmpscan.bench;

import dev.kmpscan.input.FileProgress;
import dev.kmpscan.input.Split;
import dev.kmpscan.options.Options;
import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.scan.MatchCursor;
import dev.kmpscan.scan.MatchDetail;
import dev.kmpscan.scan.Query;
import dev.kmpscan.scan.SplitScan;
import dev.kmpscan.store.CorpusFile;
import dev.kmpscan.store.FileInput;
import dev.kmpscan.store.ReadListener;
import dev.kmpscan.store.Stores;
import dev.kmpscan.testing.Matching;
import dev.kmpscan.testing.Programs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/** Ways to count matches in a file on one thread, reading included. */
final class Entrants {
  private static final Stores STORES = new Stores(new Configuration(false));

  private Entrants() {}

  static Query query(String pattern) {
    return query(List.of(pattern), Matching.EXACT);
  }

  static Query query(List<String> texts, Options matching) {
    Patterns.Builder patterns = new Patterns.Builder();
    texts.forEach(patterns::addText);
    return new Query(patterns.build(), matching);
  }

  /** What a task of {@code kmpscan -c} does. */
  static long count(Query query, Path file) {
    return count(new MatchCursor(query, MatchDetail.NONE), file);
  }

  static long count(MatchCursor cursor, Path file) {
    try (SplitScan scan = open(cursor, file)) {
      scan.count();
      return scan.result().matches();
    }
  }

  /** Stops at each match, as a task that makes rows does. */
  static long visit(Query query, MatchDetail detail, Path file) {
    try (SplitScan scan = open(new MatchCursor(query, detail), file)) {
      long count = 0;
      while (scan.next()) {
        count++;
      }
      return count;
    }
  }

  /** The textbook loop, with no filter. It is also the check on every single-pattern count. */
  static long plainKmp(byte[] key, Path file) throws IOException {
    int[] borders = new int[key.length];
    for (int i = 1, length = 0; i < key.length; i++) {
      while (length > 0 && key[i] != key[length]) {
        length = borders[length - 1];
      }
      borders[i] = key[i] == key[length] ? ++length : 0;
    }
    long[] state = new long[2];
    read(file, (buffer, length) -> kmp(key, borders, buffer, length, state));
    return state[1];
  }

  interface Reader {
    void accept(byte[] buffer, int length);
  }

  static long read(Path file, Reader reader) throws IOException {
    CorpusFile listed = listed(file);
    byte[] buffer = new byte[256 << 10];
    try (FileInput in = STORES.open(listed, ReadListener.NONE)) {
      in.select(0, listed.length());
      for (int length; (length = in.read(buffer)) >= 0; ) {
        reader.accept(buffer, length);
      }
    }
    return listed.length();
  }

  /** ripgrep in both of its ways to read. It leaves out overlapping matches. */
  static List<Race.Entrant> ripgrepModes(int threads, long least, long most, Object... arguments) {
    return List.of("--mmap", "--no-mmap").stream()
        .map(
            mode ->
                new Race.Entrant(
                    () -> ripgrep("-j" + threads, mode, List.of(arguments)), least, most))
        .toList();
  }

  static long ripgrep(Object... arguments) throws IOException, InterruptedException {
    return sum("rg", "--no-config", "-uuaFI", "--count-matches", List.of(arguments));
  }

  /** Runs a program that prints a number on each line, and adds them up. */
  static long sum(Object... command) throws IOException, InterruptedException {
    Process process =
        Programs.command(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() > 1) {
      throw new IOException(List.of(command) + " failed");
    }
    return out.lines().mapToLong(Long::parseLong).sum();
  }

  private static void kmp(byte[] key, int[] borders, byte[] text, int end, long[] state) {
    int length = (int) state[0];
    int count = 0;
    for (int i = 0; i < end; i++) {
      while (length > 0 && text[i] != key[length]) {
        length = borders[length - 1];
      }
      if (text[i] == key[length] && ++length == key.length) {
        count++;
        length = borders[length - 1];
      }
    }
    state[0] = length;
    state[1] += count;
  }

  private static SplitScan open(MatchCursor cursor, Path file) {
    CorpusFile listed = listed(file);
    Split whole = new Split(listed, FileProgress.NONE, 0, listed.length(), Long.MAX_VALUE);
    return new SplitScan(whole, STORES.open(listed, ReadListener.NONE), cursor);
  }

  private static CorpusFile listed(Path file) {
    return new CorpusFile("file:" + file.toAbsolutePath(), file.toFile().length(), 0);
  }
}
