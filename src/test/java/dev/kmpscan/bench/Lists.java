package dev.kmpscan.bench;

import static dev.kmpscan.bench.Benchmark.GCIDE;
import static dev.kmpscan.bench.Benchmark.INPUTS;
import static dev.kmpscan.bench.Benchmark.LINUX;

import dev.kmpscan.bench.Race.Entrant;
import dev.kmpscan.scan.Query;
import dev.kmpscan.testing.Matching;
import dev.kmpscan.testing.Programs;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Many patterns, and case folding, on one thread. Hyperscan's count is the one to equal. */
final class Lists {
  private record Case(String name, List<String> patterns, Path file, boolean ignoreCase) {}

  private Lists() {}

  static void againstPeers() throws Exception {
    row(new Case("10 words in GCIDE", words(10), GCIDE, false));
    double product = row(new Case("1,000 words in GCIDE", words(1000), GCIDE, false));
    product *= row(new Case("30,000 words in GCIDE", words(30_000), GCIDE, false));
    product *= row(new Case("100,000 digests in Linux", digests(100_000), LINUX, false));
    Race.row("Those three lists, geometric mean", "", "Hyperscan", Math.cbrt(product));
    row(new Case("`-i 'sherlock holmes'` in GCIDE", List.of("sherlock holmes"), GCIDE, true));
  }

  static List<String> words(int count) throws IOException {
    List<String> words = new ArrayList<>(Files.readAllLines(INPUTS.resolve("words.txt")));
    words.removeIf(word -> !word.matches("[A-Za-z]{8,}"));
    Collections.shuffle(words, new Random(1));
    return words.subList(0, count);
  }

  static List<String> digests(int count) {
    Random random = new Random(1);
    HexFormat hex = HexFormat.of();
    return Stream.generate(
            () -> hex.toHexDigits(random.nextLong()) + hex.toHexDigits(random.nextLong()))
        .limit(count)
        .toList();
  }

  /** Returns the ratio to Hyperscan. */
  private static double row(Case test) throws Exception {
    Path list = Files.write(INPUTS.resolve("list"), test.patterns());
    List<String> caseless = test.ignoreCase() ? List.of("-i") : List.of();
    Process hyperscan =
        Programs.command(INPUTS.resolve("hyperscan"), list, test.file(), caseless)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (BufferedReader answers = hyperscan.inputReader()) {
      double theirCompiling = Double.parseDouble(answers.readLine());
      long expected = ask(hyperscan, answers);
      Query query = compile(test);
      Entrant compiler =
          new Entrant(() -> (long) compile(test).patterns().size(), test.patterns().size());
      double compiling = Race.run(2, List.of(compiler))[0];
      List<Object> arguments = List.of(test.ignoreCase() ? "-i" : "-s", "-f", list, test.file());
      List<Entrant> entrants = new ArrayList<>();
      entrants.add(new Entrant(() -> Entrants.count(query, test.file()), expected));
      entrants.add(new Entrant(() -> ask(hyperscan, answers), expected));
      // ripgrep leaves out matches that overlap an earlier one.
      entrants.addAll(Entrants.ripgrepModes(1, expected / 2, expected, arguments));
      double[] best = Race.run(7, entrants);
      long bytes = Files.size(test.file());
      // ripgrep compiles on every run, so that comparison has our compiling in it too.
      double ripgrep = Math.min(best[2], best[3]);
      double whole = best[0] + compiling;
      Race.row(
          test.name(),
          Race.rate(bytes, whole),
          "ripgrep " + Race.rate(bytes, ripgrep),
          ripgrep / whole);
      Race.row(
          test.name(),
          Race.rate(bytes, best[0]),
          "Hyperscan " + Race.rate(bytes, best[1]),
          best[1] / best[0]);
      if (test.file().equals(LINUX)) {
        Race.row(
            "Compiling those digests",
            Race.time(compiling),
            "Hyperscan " + Race.time(theirCompiling),
            theirCompiling / compiling);
      }
      return best[1] / best[0];
    } finally {
      Programs.kill(hyperscan);
    }
  }

  private static Query compile(Case test) {
    return Entrants.query(
        test.patterns(), Matching.of(test.ignoreCase(), false, false, "UTF-8", false));
  }

  private static long ask(Process hyperscan, BufferedReader answers) throws IOException {
    hyperscan.getOutputStream().write('\n');
    hyperscan.getOutputStream().flush();
    return Long.parseLong(answers.readLine());
  }
}
