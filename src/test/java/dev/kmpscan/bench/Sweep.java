package dev.kmpscan.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.kmpscan.bench.Race.Entrant;
import dev.kmpscan.cli.InProcess;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.scan.MatchCursor;
import dev.kmpscan.scan.MatchDetail;
import dev.kmpscan.testing.Programs;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.spark.api.java.JavaSparkContext;

/** The parts of a nightly sweep over a web log. */
final class Sweep {
  private static final Path WORK = Benchmark.INPUTS.resolve("sweep");
  private static final Options INDICATORS = Options.NONE.with(ScanOptions.INDICATORS, true);
  private static final Pattern TOKEN =
      Pattern.compile("\\b(?:\\d+(?:\\.\\d+){3}|[a-z]+\\.[a-z]+(?=/)|[0-9a-f]{32})\\b");
  private static final int RANGES = 5000;
  private static final int LOGS = 100;
  private static final int MILLION = 1_000_000;

  private final Random random = new Random(Long.getLong("seed", 1));
  private final Path log = Corpus.LOG.file();

  /**
   * How often each address, domain and digest occurs in the log. The counts are checked by this.
   */
  private final Map<String, Long> tokens =
      TOKEN
          .matcher(Files.readString(log))
          .results()
          .collect(Collectors.groupingBy(MatchResult::group, Collectors.counting()));

  /** The last address of each range, by its first. They do not overlap. */
  private final NavigableMap<Long, Long> ranges = new TreeMap<>();

  private final List<String> rangeTexts = new ArrayList<>();
  private final List<String> literals = PatternKind.INDICATORS.draw(50_000, Corpus.LOG, random);
  private final List<String> mixed = new ArrayList<>(literals);

  private Sweep() throws IOException {
    while (ranges.size() < RANGES) {
      String address = Corpus.address(random);
      int hostBits = 8 + random.nextInt(9);
      long first = number(address) >> hostBits << hostBits;
      long last = first + (1L << hostBits) - 1;
      Map.Entry<Long, Long> before = ranges.floorEntry(last);
      // One browser's version looks like an address of 126/8, and grepcidr counts a line only once.
      if ((before == null || before.getValue() < first) && !address.startsWith("126.")) {
        ranges.put(first, last);
        rangeTexts.add(
            Race.format(
                "%d.%d.%d.0/%d", first >> 24, first >> 16 & 255, first >> 8 & 255, 32 - hostBits));
      }
    }
    Collections.shuffle(mixed, random);
    Collections.copy(mixed, rangeTexts);
  }

  static void all() throws Exception {
    FileUtils.deleteDirectory(WORK.toFile());
    Files.createDirectories(WORK);
    Sweep sweep = new Sweep();
    sweep.againstLiterals();
    sweep.againstGrepcidr();
    try (JavaSparkContext spark = new JavaSparkContext(EmptyJob.conf().setMaster("local[2]"))) {
      sweep.wholeLines(spark);
      sweep.nights(spark);
    }
    sweep.millions();
    FileUtils.deleteDirectory(WORK.toFile());
  }

  private void againstLiterals() throws Exception {
    MatchCursor ours = new MatchCursor(Entrants.query(mixed, INDICATORS), MatchDetail.NONE);
    MatchCursor plain =
        new MatchCursor(
            Entrants.query(literals, Options.NONE.with(ScanOptions.IGNORE_CASE, true)),
            MatchDetail.NONE);
    // Plain literals also match inside longer tokens.
    double[] best =
        Race.run(
            30,
            List.of(
                new Entrant(() -> Entrants.count(ours, log), inRanges() + occurrences(mixed)),
                new Entrant(
                    () -> Entrants.count(plain, log), occurrences(literals), Long.MAX_VALUE)));
    Race.row(
        "Time for 50,000 indicators, 5,000 of them ranges, one thread",
        Race.rate(Corpus.SIZE, best[0]),
        "as many literals with `-i` " + Race.rate(Corpus.SIZE, best[1]),
        best[0] / best[1]);
  }

  private void againstGrepcidr() throws Exception {
    MatchCursor ours = new MatchCursor(Entrants.query(rangeTexts, INDICATORS), MatchDetail.NONE);
    Path list = Files.write(WORK.resolve("ranges"), rangeTexts);
    double[] best =
        Race.run(
            60,
            List.of(
                new Entrant(() -> Entrants.count(ours, log), inRanges()),
                new Entrant(() -> Entrants.sum("grepcidr", "-c", "-f", list, log), inRanges()),
                new Entrant(() -> Entrants.sum("grepcidr", "-c", "-f", list, "/dev/null"), 0)));
    double peer = best[1] - best[2];
    Race.row(
        "5,000 ranges, one thread",
        Race.rate(Corpus.SIZE, best[0]),
        "grepcidr " + Race.rate(Corpus.SIZE, peer),
        peer / best[0]);
  }

  private void wholeLines(JavaSparkContext spark) throws Exception {
    List<String> lines = new ArrayList<>(Files.readAllLines(log));
    for (int i = 999; i < lines.size(); i += 1000) {
      lines.set(i, lines.get(i) + " marked-line");
    }
    Path marked = WORK.resolve("marked");
    for (int copy = 0; copy < 40; copy++) {
      Files.write(marked, lines, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }
    List<Entrant> entrants =
        Stream.of("--whole", "-n")
            .map(
                flag ->
                    new Entrant(
                        () ->
                            (long) InProcess.run(spark, flag, "marked-line", marked).lines().size(),
                        40L * (lines.size() / 1000)))
            .toList();
    double[] best = Race.run(20, entrants);
    Race.row(
        "Time with `--whole` over 1.9 GB, where one line in 1,000 matches",
        Race.time(best[0]),
        "`-n` " + Race.time(best[1]),
        best[0] / best[1]);
  }

  /** The corpus is 100 copies of the log, and a night adds one more. */
  private void nights(JavaSparkContext spark) throws Exception {
    Path logs = Files.createDirectories(WORK.resolve("logs"));
    for (int age = 1; age < LOGS; age++) {
      Files.copy(log, logs.resolve("log." + age));
    }
    Files.copy(log, logs.resolve("log"));
    Path list = Files.write(WORK.resolve("list"), mixed);
    long inOne = inRanges() + occurrences(mixed);
    Race.check(matches(night(spark, "first", "-f", list)), LOGS * inOne);
    addedPatterns(spark, list);

    Files.write(logs.resolve("log"), Files.readAllBytes(log), StandardOpenOption.APPEND);
    bytesRead(
        "1% new bytes", night(spark, "grown", "-f", list, "--since", WORK.resolve("first")), inOne);
    for (int age = LOGS - 1; age >= 0; age--) {
      Files.move(logs.resolve(age == 0 ? "log" : "log." + age), logs.resolve("log." + (age + 1)));
    }
    bytesRead(
        "the same after a rotation by renaming",
        night(spark, "rotated", "-f", list, "--since", WORK.resolve("first")),
        inOne);
  }

  private void addedPatterns(JavaSparkContext spark, Path list) throws Exception {
    Set<String> listed = new HashSet<>(literals);
    List<String> added =
        PatternKind.INDICATORS.draw(200, Corpus.LOG, random).stream()
            .filter(text -> !listed.contains(text))
            .collect(Collectors.toList());
    Collections.shuffle(added, random);
    Path more = Files.write(WORK.resolve("added"), added.subList(0, 100));
    long expected = LOGS * occurrences(added.subList(0, 100));
    double[] best =
        Race.run(
            6,
            List.of(
                new Entrant(
                    () ->
                        matches(
                            night(
                                spark,
                                "next",
                                "-f",
                                list,
                                "-f",
                                more,
                                "--since",
                                WORK.resolve("first"))),
                    expected),
                new Entrant(() -> matches(night(spark, "alone", "-f", more)), expected)));
    Race.row(
        "Time for a night over 4.8 GB with 100 indicators added to 50,000",
        Race.time(best[0]),
        "those 100 alone " + Race.time(best[1]),
        best[0] / best[1]);
  }

  /** A whole process with a heap of 2 GB, which in local mode holds the executor too. */
  private void millions() throws Exception {
    Path files = WORK.resolve("million");
    for (int i = 0; i < MILLION; i++) {
      Path directory = files.resolve(String.valueOf(i / 1000));
      try (RandomAccessFile sparse =
          new RandomAccessFile(
              (i % 1000 == 0 ? Files.createDirectories(directory) : directory)
                  .resolve(i + ".log")
                  .toFile(),
              "rw")) {
        sparse.setLength(20);
      }
    }
    List<String> digests = Stream.generate(() -> Corpus.digest(random)).limit(MILLION).toList();
    Path list = Files.write(WORK.resolve("digests"), digests.subList(1, MILLION));
    Files.writeString(files.resolve("0/0.log"), digests.get(0) + " " + digests.get(1));
    Race.check(matches(inSmallHeap("many", "-f", list, files)), 1);
    Entrant next =
        new Entrant(
            () ->
                matches(
                    inSmallHeap(
                        "many more",
                        "-f",
                        list,
                        "-e",
                        digests.get(0),
                        "--since",
                        WORK.resolve("many"),
                        files)),
            1);
    Race.row(
        "A night over 1,000,000 files with 1,000,000 patterns, one of them added, in 2 GB",
        Race.time(Race.run(1, List.of(next))[0]));
  }

  private static Path inSmallHeap(String name, Object... arguments) {
    ProcessBuilder command =
        Programs.command(
            "bin/kmpscan", "--follow-renames", "--output", WORK.resolve(name), List.of(arguments));
    command.environment().put("KMPSCAN_MEMORY", "2g");
    Programs.run(command).lines();
    return WORK.resolve(name);
  }

  private static Path night(JavaSparkContext spark, String name, Object... arguments) {
    InProcess.run(
            spark,
            "--indicators",
            "--follow-renames",
            "--whole",
            "--overwrite",
            "--output",
            WORK.resolve(name),
            List.of(arguments),
            WORK.resolve("logs"))
        .lines();
    return WORK.resolve(name);
  }

  private static void bytesRead(String title, Path run, long expected) throws IOException {
    Race.check(matches(run), expected);
    double share = (double) summary(run, "bytes_read") / ((LOGS + 1L) * Corpus.SIZE);
    Race.row(
        "Bytes read in a night with " + title, Race.format("%.2f%% of the corpus", 100 * share));
  }

  private static long matches(Path run) throws IOException {
    return summary(run, "matches");
  }

  private static long summary(Path run, String field) throws IOException {
    return new ObjectMapper()
        .readTree(run.resolve("_kmpscan/summary.json").toFile())
        .get(field)
        .asLong();
  }

  private long occurrences(List<String> patterns) {
    return patterns.stream().mapToLong(pattern -> tokens.getOrDefault(pattern, 0L)).sum();
  }

  private long inRanges() {
    return tokens.keySet().stream()
        .filter(token -> token.matches("[\\d.]{7,15}"))
        .filter(
            token ->
                ranges.floorKey(number(token)) != null
                    && ranges.floorEntry(number(token)).getValue() >= number(token))
        .mapToLong(tokens::get)
        .sum();
  }

  private static long number(String address) {
    return Stream.of(address.split("\\."))
        .mapToLong(Long::parseLong)
        .reduce(0, (sum, octet) -> sum << 8 | octet);
  }
}
