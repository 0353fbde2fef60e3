package dev.kmpscan.bench;

import static dev.kmpscan.bench.Benchmark.GCIDE;
import static dev.kmpscan.bench.Benchmark.INPUTS;
import static dev.kmpscan.bench.Benchmark.LINUX;
import static dev.kmpscan.bench.Benchmark.RARE;

import dev.kmpscan.bench.Race.Entrant;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Matching;
import dev.kmpscan.testing.Outcome;
import dev.kmpscan.testing.Programs;
import dev.kmpscan.testing.SparkRelease;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Whole processes, from a cold JVM. */
final class Processes {
  private static final Pattern SUMMARY = Pattern.compile("([\\d,]+) match.* in ([\\d.]+) s");

  private Processes() {}

  static void all() throws Exception {
    offsets();
    startUp();
    shortJob(List.of());
    shortJob(List.of("-i"));
    againstRipgrep("one literal", List.of(RARE), 12);
    againstRipgrep("1,000 words", Lists.words(1000), 4);
    tenTimes();
    millionDigests();
  }

  static Outcome launch(String heap, Object... arguments) {
    ProcessBuilder command = Programs.command("bin/kmpscan", List.of(arguments));
    command.environment().put("KMPSCAN_MEMORY", heap);
    return Programs.run(command);
  }

  /** Not a measure but a check: the submitted job's offsets in the tarball are GNU grep's. */
  private static void offsets() {
    List<String> ours =
        Programs.run(
                SparkRelease.SPARK_4_3.submit(List.of(), "--columns=offset,pattern", RARE, LINUX))
            .lines();
    if (!ours.equals(Programs.run(Programs.command("grep", "-aobF", RARE, LINUX)).lines())) {
      throw new AssertionError("the offsets differ from grep's");
    }
    System.err.println("All " + ours.size() + " offsets in the Linux tarball equal GNU grep's.");
  }

  private static void startUp() throws Exception {
    List<Object> empty =
        List.of(
            Programs.JAVA,
            "@conf/jvm.options",
            "--add-modules=jdk.incubator.vector",
            "-Xmx2g",
            "-cp",
            System.getProperty("java.class.path"),
            EmptyJob.class.getName());
    double[] best =
        Race.run(
            4,
            List.of(
                new Entrant(() -> (long) launch("2g", "203.0.113.77", "data").lines().size(), 5),
                new Entrant(
                    () -> Long.valueOf(Programs.run(Programs.command(empty)).out().strip()), 1)));
    Race.row(
        "Time of `bin/kmpscan` on `data/`",
        Race.time(best[0]),
        "an empty Spark job " + Race.time(best[1]),
        best[0] / best[1]);
  }

  /** A job so short that it shows what the loops cost before they are compiled. */
  private static void shortJob(List<String> flags) throws Exception {
    Path text = INPUTS.resolve("gcide-200.txt");
    try (InputStream in = Files.newInputStream(GCIDE)) {
      Files.write(text, in.readNBytes(200_000_000));
    }
    Random random = new Random(Long.getLong("seed", 1));
    Path list =
        Files.write(INPUTS.resolve("list"), PatternKind.NAMES.draw(5, Corpus.ENGLISH, random));
    double[] best =
        Race.run(
            6,
            List.of(
                new Entrant(
                    () -> count(flags, "-f", list, text),
                    Entrants.ripgrep(flags, "-f", list, text)),
                onData(flags, list)));
    Race.row(
        "Time of a whole process, five names over 200 MB" + (flags.isEmpty() ? "" : ", `-i`"),
        Race.time(best[0]),
        "over `data/` " + Race.time(best[1]),
        best[0] / best[1]);
  }

  /** A run that is all start-up. */
  private static Entrant onData(List<String> flags, Path list) throws Exception {
    long expected = Entrants.ripgrep("-z", flags, "-f", list, "data");
    return new Entrant(() -> count(flags, "-f", list, "data"), expected, 2 * expected);
  }

  /** With start-up, which shows the corpus size at which Spark has paid for itself, and without. */
  private static void againstRipgrep(String name, List<String> patterns, int copies)
      throws Exception {
    Path list = Files.write(INPUTS.resolve("list"), patterns);
    List<Path> files =
        IntStream.range(0, copies)
            .mapToObj(i -> Scale.COPIES.resolve(Race.format("%02d", i)))
            .toList();
    long expected = copies * Entrants.count(Entrants.query(patterns, Matching.EXACT), LINUX);
    List<Entrant> entrants = new ArrayList<>();
    entrants.add(new Entrant(() -> count("-f", list, files), expected));
    entrants.addAll(Entrants.ripgrepModes(2, expected / 2, expected, "-f", list, files));
    entrants.add(onData(List.of(), list));
    double[] best = Race.run(4, entrants);
    double ripgrep = Math.min(best[1], best[2]);
    String measure =
        Race.format("Whole process, %s, %.1f GB", name, copies * Files.size(LINUX) / 1e9);
    String peer = "`rg -j2` " + Race.time(ripgrep);
    Race.row(measure, Race.time(best[0]), peer, ripgrep / best[0]);
    double scanning = best[0] - best[3];
    Race.row(measure + ", less its start-up", Race.time(scanning), peer, ripgrep / scanning);
  }

  private static long count(Object... arguments) {
    return total(launch("2g", "-c", List.of(arguments)));
  }

  /** Adds up what {@code -c} has printed. */
  static long total(Outcome counts) {
    return counts.lines().stream()
        .mapToLong(line -> Long.parseLong(line.substring(line.lastIndexOf(':') + 1)))
        .sum();
  }

  private static void tenTimes() throws Exception {
    long once = Entrants.plainKmp(Bytes.utf8(RARE), LINUX);
    double small = scanTime(LINUX, once);
    double large = scanTime(INPUTS.resolve("copies/0?"), 10 * once);
    Race.row(
        "Scan time for ten times the input, 512 MB heap",
        Race.time(large),
        "once " + Race.time(small),
        large / small);
  }

  private static void millionDigests() throws Exception {
    List<String> digests = Lists.digests(1_000_000);
    Path list = Files.write(INPUTS.resolve("list"), digests);
    Path planted = Files.write(INPUTS.resolve("planted"), digests.subList(500_000, 500_100));
    Entrant job =
        new Entrant(() -> (long) launch("2g", "-f", list, LINUX, planted).lines().size(), 100);
    String time = Race.time(Race.run(1, List.of(job))[0]);
    System.out.println(
        "| 1,000,000 digests in Linux, whole process, 2 GB heap | " + time + " | | |");
  }

  private static double scanTime(Path input, long expected) {
    Outcome outcome = launch("512m", RARE, input);
    Race.check(outcome.lines().size(), expected);
    Matcher summary = SUMMARY.matcher(outcome.err());
    if (!summary.find()) {
      throw new AssertionError(outcome.err());
    }
    return Double.parseDouble(summary.group(2));
  }
}
