package dev.kmpscan.bench;

import dev.kmpscan.scan.MatchCursor;
import dev.kmpscan.scan.MatchDetail;
import dev.kmpscan.scan.Query;
import dev.kmpscan.testing.Matching;
import dev.kmpscan.testing.Programs;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** A process that answers each line with a line, so that its start is not timed. */
final class Counter implements AutoCloseable {
  private final Process process;
  private final BufferedReader answers;

  Counter(Object... command) throws IOException {
    process = Programs.command(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    answers = process.inputReader();
  }

  /** kmpscan as such a process. A line of list, text and flags, between tabs, sets the search. */
  public static void main(String[] none) throws IOException, InterruptedException {
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = in.readLine(); line != null; ) {
      String[] search = line.split("\t", -1);
      Query query =
          Entrants.query(
              Files.readAllLines(Path.of(search[0])),
              Matching.of(search[2].contains("i"), search[2].contains("w"), false, "UTF-8", false));
      // As in a task, and as in Hyperscan, one set of buffers serves file after file.
      MatchCursor cursor = new MatchCursor(query, MatchDetail.NONE);
      warmUp(cursor, Path.of(search[1]));
      do {
        System.out.println(Entrants.count(cursor, Path.of(search[1])));
        line = in.readLine();
      } while (line != null && line.isEmpty());
    }
  }

  /** Waits for the vector loops that this search asks for, so that no row pays for its place. */
  private static void warmUp(MatchCursor cursor, Path text) throws InterruptedException {
    Entrants.count(cursor, text);
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().equals("kmpscan-warm-up")) {
        thread.join();
      }
    }
  }

  String answer() throws IOException {
    String answer = answers.readLine();
    if (answer == null) {
      throw new IOException(process.info().command().orElse("a counter") + " has ended");
    }
    return answer;
  }

  long ask(String line) throws IOException {
    process.getOutputStream().write((line + "\n").getBytes(StandardCharsets.UTF_8));
    process.getOutputStream().flush();
    return Long.parseLong(answer());
  }

  /** Runs the search again. */
  long count() throws IOException {
    return ask("");
  }

  @Override
  public void close() {
    Programs.kill(process);
  }
}
