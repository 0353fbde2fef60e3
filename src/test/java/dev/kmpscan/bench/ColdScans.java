package dev.kmpscan.bench;

import static dev.kmpscan.bench.Benchmark.INPUTS;
import static dev.kmpscan.bench.Benchmark.LINUX;
import static dev.kmpscan.bench.Benchmark.RARE;

import dev.kmpscan.bench.Race.Entrant;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Programs;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Large scans by a fresh process, less the time that the same command takes over {@code data/}. */
final class ColdScans {
  private static final int ROUNDS = 5;
  private static final double PATIENCE = 60;
  private static final String TWO_CORES = "0,1";
  private static final String ONE_CORE = "0";

  private ColdScans() {}

  static void all() throws Exception {
    long inLinux = Entrants.plainKmp(Bytes.utf8(RARE), LINUX);
    againstRipgrep("50 GB", links(LINUX, 37), 37 * inLinux);
    Path tree = INPUTS.resolve("linux");
    againstRipgrep("the Linux tree", tree, Entrants.ripgrep("--follow", RARE, tree));
    againstIgzip(INPUTS.resolve("linux-head.tar.gz"), 20);
    onTwoCores("bzip2 file of 400 MB of content", joined("blocks.bz2", 5));
    onTwoCores("BGZF file of 5.5 GB of content", joined("bgzf.gz", 4));
  }

  private static void againstRipgrep(String title, Path input, long matches) throws Exception {
    List<Entrant> entrants = new ArrayList<>(withStartUp(TWO_CORES, input, matches));
    entrants.addAll(Entrants.ripgrepModes(2, matches, matches, "--follow", RARE, input));
    double[] best = Race.run(ROUNDS, PATIENCE, entrants);
    row("Over " + title, best[0] - best[1], "`rg -j2`", Math.min(best[2], best[3]));
  }

  private static void againstIgzip(Path file, int copies) throws Exception {
    Path files = links(file, copies);
    List<Entrant> entrants =
        new ArrayList<>(withStartUp(TWO_CORES, files, copies * Entrants.ripgrep("-z", RARE, file)));
    String script = "printf '%s\\0' \"$0\"/* | xargs -0 -P2 -n1 igzip -dc >/dev/null && echo 1";
    entrants.add(new Entrant(() -> Entrants.sum("sh", "-c", script, files), 1));
    double[] best = Race.run(ROUNDS, PATIENCE, entrants);
    row(
        "Over " + copies + " gzip files of 400 MB of content",
        best[0] - best[1],
        "two `igzip -dc`",
        best[2]);
  }

  private static void onTwoCores(String title, Path file) throws Exception {
    long matches = Entrants.ripgrep("-z", RARE, file);
    List<Entrant> entrants = new ArrayList<>(withStartUp(TWO_CORES, file, matches));
    entrants.addAll(withStartUp(ONE_CORE, file, matches));
    double[] best = Race.run(ROUNDS, PATIENCE, entrants);
    row("Over one " + title, best[0] - best[1], "on one core", best[2] - best[3]);
  }

  private static void row(String measure, double ours, String peer, double theirs) {
    Race.row(measure, Race.time(ours), peer + " " + Race.time(theirs), theirs / ours);
  }

  private static List<Entrant> withStartUp(String cores, Path input, long matches) {
    return List.of(
        new Entrant(() -> count(cores, input), matches),
        new Entrant(() -> count(cores, Path.of("data")), 0));
  }

  private static long count(String cores, Path input) {
    ProcessBuilder command =
        Programs.command("taskset", "-c", cores, "bin/kmpscan", "-c", RARE, input);
    command.environment().put("KMPSCAN_MEMORY", "2g");
    return Processes.total(Programs.run(command));
  }

  /** A directory of hard links, which all share the file's place in the page cache. */
  private static Path links(Path file, int count) throws IOException {
    Path directory =
        Files.createDirectories(INPUTS.resolve(count + "-times-" + file.getFileName()));
    for (int i = 0; i < count; i++) {
      Path link = directory.resolve(i + "-" + file.getFileName());
      Files.deleteIfExists(link);
      Files.createLink(link, file);
    }
    return directory;
  }

  /** Copies of a compressed file, one after another, which is a valid file too. */
  private static Path joined(String name, int count) throws IOException {
    Path joined = Compressed.FILES.resolve(count + "-times-" + name);
    try (OutputStream out = Files.newOutputStream(joined)) {
      for (int i = 0; i < count; i++) {
        Files.copy(Compressed.FILES.resolve(name), out);
      }
    }
    return joined;
  }
}
