package dev.kmpscan.bench;

import static dev.kmpscan.bench.Benchmark.DNA;
import static dev.kmpscan.bench.Benchmark.GCIDE;
import static dev.kmpscan.bench.Benchmark.INPUTS;
import static dev.kmpscan.bench.Benchmark.LINUX;
import static dev.kmpscan.bench.Benchmark.RARE;

import dev.kmpscan.bench.Race.Entrant;
import dev.kmpscan.scan.MatchDetail;
import dev.kmpscan.scan.Query;
import dev.kmpscan.testing.Bytes;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** One pattern on one thread. */
final class Literals {
  static final boolean VECTOR = ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
  static final String KERNELS = VECTOR ? "" : ", no Vector API";

  private Literals() {}

  static void againstRipgrep() throws Exception {

    row("`" + RARE + "` in Linux", RARE, LINUX);
    row("`Sherlock Holmes` in GCIDE", "Sherlock Holmes", GCIDE);
    row("`the ` in GCIDE", "the ", GCIDE);
    row("A 20-mer in DNA", piece(DNA, 20, new Random(1)), DNA);
    if (VECTOR) {
      againstReading();
    }
  }

  /** Patterns cut from the inputs at seeded places. Each one's row goes to standard error. */
  static void overLengths() throws Exception {
    Random random = new Random(2);
    List<Double> ratios = new ArrayList<>();
    for (Path file : List.of(INPUTS.resolve("linux-head.tar"), GCIDE, DNA)) {
      for (int length = 2; length <= 256; length *= 2) {
        double[] best = race(piece(file, length, random), file, 5);
        ratios.add(best[1] / best[0]);
        System.err.println(
            Race.format(
                "%s, %d bytes: %s, %.2fx",
                file.getFileName(),
                length,
                Race.rate(Files.size(file), best[0]),
                best[1] / best[0]));
      }
    }
    double mean = Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow());
    Race.row("Lengths 2 to 256 in all three inputs, geometric mean", "", "ripgrep", mean);
    Race.row("The worst of those 24", "", "ripgrep", Collections.min(ratios));
  }

  private static void againstReading() throws Exception {
    long bytes = Files.size(LINUX);
    double[] best =
        Race.run(
            9,
            List.of(
                new Entrant(
                    () -> Entrants.count(Entrants.query(RARE), LINUX),
                    Entrants.plainKmp(Bytes.utf8(RARE), LINUX)),
                new Entrant(() -> Entrants.read(LINUX, (buffer, length) -> {}), bytes)));
    Race.row(
        "`" + RARE + "` in Linux",
        Race.rate(bytes, best[0]),
        "only reading " + Race.rate(bytes, best[1]),
        best[1] / best[0]);
  }

  static void compressedAndNumbered() throws Exception {
    Query query = Entrants.query(RARE);
    Path plain = INPUTS.resolve("linux-head.tar");
    long expected = Entrants.plainKmp(Bytes.utf8(RARE), plain);
    for (String codec : List.of("gz", "zst")) {
      Path file = INPUTS.resolve("linux-head.tar." + codec);
      // ripgrep decompresses in a second process, so the two are held to one core.
      List<Object> ripgrep =
          List.of("taskset", "-c", "0", "rg", "-zaFj1", "--count-matches", RARE, file);
      double[] best =
          Race.run(
              5,
              List.of(
                  new Entrant(() -> Entrants.count(query, file), expected),
                  new Entrant(() -> Entrants.sum(ripgrep), expected)));
      long bytes = Files.size(plain);
      Race.row(
          "Linux as ." + codec + KERNELS,
          Race.rate(bytes, best[0]),
          "`rg -z` " + Race.rate(bytes, best[1]),
          best[1] / best[0]);
    }
    long all = Entrants.plainKmp(Bytes.utf8(RARE), LINUX);
    MatchDetail lines = new MatchDetail(true, false, MatchDetail.NO_SNIPPET);
    double[] best =
        Race.run(
            7,
            List.of(
                new Entrant(() -> Entrants.visit(query, lines, LINUX), all),
                new Entrant(() -> Entrants.visit(query, MatchDetail.NONE, LINUX), all)));
    Race.row(
        "Time with `-n`" + KERNELS,
        Race.time(best[0]),
        "without " + Race.time(best[1]),
        best[0] / best[1]);
  }

  /** Our best time and ripgrep's. */
  static double[] race(String pattern, Path file, int rounds) throws Exception {
    long expected = Entrants.plainKmp(Bytes.utf8(pattern), file);
    boolean canOverlap = false;
    for (int length = 1; length < pattern.length(); length++) {
      canOverlap |= pattern.endsWith(pattern.substring(0, length));
    }
    List<Object> arguments = List.of(pattern.contains("\n") ? "-U" : "-s", "-e", pattern, file);
    List<Entrant> entrants = new ArrayList<>();
    entrants.add(new Entrant(() -> Entrants.count(Entrants.query(pattern), file), expected));
    entrants.addAll(
        Entrants.ripgrepModes(
            1, canOverlap ? expected / pattern.length() : expected, expected, arguments));
    double[] best = Race.run(rounds, entrants);
    return new double[] {best[0], Math.min(best[1], best[2])};
  }

  /** A piece of the file from a random place, of ASCII text. */
  static String piece(Path file, int length, Random random) throws IOException {
    byte[] bytes = new byte[length];
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      while (true) {
        in.seek(random.nextLong(in.length() - length));
        in.readFully(bytes);
        String piece = new String(bytes, StandardCharsets.ISO_8859_1);
        if (piece
            .chars()
            .allMatch(next -> (next >= ' ' && next <= '~') || next == '\n' || next == '\t')) {
          return piece;
        }
      }
    }
  }

  private static void row(String measure, String pattern, Path file) throws Exception {
    double[] best = race(pattern, file, 9);
    long bytes = Files.size(file);
    Race.row(
        measure + KERNELS,
        Race.rate(bytes, best[0]),
        "ripgrep " + Race.rate(bytes, best[1]),
        best[1] / best[0]);
  }
}
