package dev.kmpscan.bench;

import static dev.kmpscan.bench.Corpus.CHINESE;
import static dev.kmpscan.bench.Corpus.DNA;
import static dev.kmpscan.bench.Corpus.ENGLISH;
import static dev.kmpscan.bench.Corpus.JSON;
import static dev.kmpscan.bench.Corpus.LOG;
import static dev.kmpscan.bench.Corpus.RUSSIAN;
import static dev.kmpscan.bench.PatternKind.ADDRESSES;
import static dev.kmpscan.bench.PatternKind.BARCODES;
import static dev.kmpscan.bench.PatternKind.DIGESTS;
import static dev.kmpscan.bench.PatternKind.DOMAINS;
import static dev.kmpscan.bench.PatternKind.FULL_NAMES;
import static dev.kmpscan.bench.PatternKind.HAN_NAMES;
import static dev.kmpscan.bench.PatternKind.INDICATORS;
import static dev.kmpscan.bench.PatternKind.LATIN_NAMES;
import static dev.kmpscan.bench.PatternKind.NAMES;
import static dev.kmpscan.bench.PatternKind.PHRASES;
import static dev.kmpscan.bench.PatternKind.SHORT_WORDS;
import static dev.kmpscan.bench.PatternKind.WORDS;

import dev.kmpscan.bench.Race.Entrant;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Many kinds of search in several scripts, on one thread, against the faster of Hyperscan and
 * ripgrep. kmpscan runs in a JVM for each vector width, and all of them take turns with the peers.
 */
final class Scripts {
  private record Search(int count, PatternKind kind, Corpus corpus, String flags) {
    String title() {
      String title = Race.format("%,d %s in %s", count, kind.title(), corpus.title);
      return (count == 1 ? title.replace("s in ", " in ") : title)
          + (flags.isEmpty() ? "" : ", `" + flags + "`");
    }
  }

  /** A way to start the JVM. That many copies of it run, and the slowest one counts. */
  private record Jvm(String title, String home, List<String> flags, int copies) {
    Jvm(String title, List<String> flags) {
      this(title, System.getProperty("java.home"), flags, 1);
    }
  }

  private record Result(Search search, double[] ratios) {}

  private static final String VECTORS = "--add-modules=jdk.incubator.vector";
  private static final List<Jvm> WIDTHS =
      List.of(
          new Jvm("Widest vectors", List.of(VECTORS)),
          new Jvm("256 bits", List.of(VECTORS, "-XX:UseAVX=2")),
          new Jvm("128 bits", List.of(VECTORS, "-XX:MaxVectorSize=16")),
          new Jvm("No Vector API", List.of()));

  private static final List<Search> SEARCHES =
      List.of(
          new Search(1, FULL_NAMES, ENGLISH, ""),
          new Search(1, NAMES, RUSSIAN, ""),
          new Search(1, HAN_NAMES, CHINESE, ""),
          new Search(5, NAMES, ENGLISH, ""),
          new Search(5, NAMES, RUSSIAN, ""),
          new Search(5, HAN_NAMES, CHINESE, ""),
          new Search(5, ADDRESSES, LOG, ""),
          new Search(50, PHRASES, ENGLISH, ""),
          new Search(50, NAMES, RUSSIAN, ""),
          new Search(50, DOMAINS, JSON, ""),
          new Search(50, BARCODES, DNA, ""),
          new Search(500, WORDS, ENGLISH, ""),
          new Search(500, HAN_NAMES, CHINESE, ""),
          new Search(500, ADDRESSES, LOG, ""),
          new Search(50_000, DIGESTS, JSON, ""),
          new Search(50_000, INDICATORS, LOG, ""),
          new Search(50, SHORT_WORDS, ENGLISH, "-w"),
          new Search(5, WORDS, RUSSIAN, "-w"),
          new Search(1, FULL_NAMES, ENGLISH, "-i"),
          new Search(1, NAMES, RUSSIAN, "-i"),
          new Search(5, NAMES, ENGLISH, "-i"),
          new Search(5, NAMES, RUSSIAN, "-i"),
          new Search(5, LATIN_NAMES, CHINESE, "-i"),
          new Search(5, BARCODES, DNA, "-i"),
          new Search(50, PHRASES, ENGLISH, "-i"),
          new Search(50, WORDS, RUSSIAN, "-i"),
          new Search(50, LATIN_NAMES, CHINESE, "-i"),
          new Search(500, WORDS, ENGLISH, "-i"),
          new Search(500, DOMAINS, JSON, "-i"),
          new Search(50_000, INDICATORS, LOG, "-i"));

  /** The searches whose speed differs most from one JVM to the next. */
  private static final List<Search> SHORT_LISTS =
      List.of(
          new Search(5, NAMES, ENGLISH, ""),
          new Search(5, HAN_NAMES, CHINESE, ""),
          new Search(200, WORDS, ENGLISH, ""),
          new Search(5, NAMES, ENGLISH, "-i"),
          new Search(5, LATIN_NAMES, CHINESE, "-i"));

  /** With more patterns ripgrep is many times slower than Hyperscan, and takes minutes. */
  private static final int MOST_FOR_RIPGREP = 500;

  private static final int ROUNDS = 30;
  private static final double PATIENCE = 0.5;

  private final List<Jvm> jvms;
  private final List<Counter> ours = new ArrayList<>();

  private Scripts(List<Jvm> jvms) {
    this.jvms = jvms;
  }

  static void atEachWidth() throws Exception {
    new Scripts(WIDTHS).run(SEARCHES);
  }

  static void onBothJdks() throws Exception {
    new Scripts(bothJdks("", 1)).run(SEARCHES);
  }

  static void shortLists() throws Exception {
    new Scripts(bothJdks(", the slowest of five JVMs", 5)).run(SHORT_LISTS);
  }

  private static List<Jvm> bothJdks(String suffix, int copies) {
    String own = "JDK " + Runtime.version().feature();
    return List.of(
        new Jvm(own + suffix, System.getProperty("java.home"), List.of(VECTORS), copies),
        new Jvm("JDK 25" + suffix, System.getProperty("jdk25"), List.of(VECTORS), copies));
  }

  /** Runs the rows in whose titles the property {@code rows} finds something. */
  private void run(List<Search> searches) throws Exception {
    long seed = Long.getLong("seed", 1);
    Pattern wanted = Pattern.compile(System.getProperty("rows", ""));
    List<Result> results = new ArrayList<>();
    try {
      for (Jvm jvm : jvms) {
        for (int copy = 0; copy < jvm.copies(); copy++) {
          ours.add(start(jvm));
        }
      }
      System.out.println(
          jvms.stream()
              .map(Jvm::title)
              .collect(
                  Collectors.joining(
                      " | ", "\n| Seed " + seed + " | Hyperscan | ripgrep | ", " |")));
      System.out.println("|---".repeat(3 + jvms.size()) + "|");
      for (Search search : searches) {
        if (wanted.matcher(search.title()).find()) {
          results.add(row(search, new Random(31 * seed + search.title().hashCode())));
        }
      }
    } finally {
      ours.forEach(Counter::close);
    }
    if (results.isEmpty()) {
      throw new IllegalArgumentException("no row's title has " + wanted);
    }
    System.out.println("\n| Measure | kmpscan | Peer | Ratio |\n|---|---|---|---|");
    for (int jvm = 0; jvm < jvms.size(); jvm++) {
      summarise(results, jvm, false);
      summarise(results, jvm, true);
    }
  }

  private static Counter start(Jvm jvm) throws IOException {
    return new Counter(
        Path.of(jvm.home(), "bin", "java"),
        List.of("@conf/jvm.options", "-Xmx2g", "-cp", System.getProperty("java.class.path")),
        jvm.flags(),
        Counter.class.getName());
  }

  private Result row(Search search, Random random) throws Exception {
    Path text = search.corpus().file();
    Path list = Corpus.DIRECTORY.resolve("list");
    Files.write(list, search.kind().draw(search.count(), search.corpus(), random));
    List<String> flags = search.flags().isEmpty() ? List.of() : List.of(search.flags());
    // Hyperscan has no word edges outside ASCII. Whole words cannot overlap, so ripgrep has all.
    boolean byHyperscan = !(flags.contains("-w") && search.corpus() == RUSSIAN);
    boolean byRipgrep = search.count() <= MOST_FOR_RIPGREP;
    Path program = Benchmark.INPUTS.resolve("hyperscan");
    try (Counter hyperscan = new Counter(program, list, text, byHyperscan ? flags : List.of())) {
      hyperscan.answer();
      long expected = byHyperscan ? hyperscan.count() : Entrants.ripgrep(flags, "-f", list, text);
      List<Entrant> entrants = new ArrayList<>();
      for (Counter counter : ours) {
        Race.check(counter.ask(list + "\t" + text + "\t" + search.flags()), expected);
        entrants.add(new Entrant(counter::count, expected));
      }
      if (byHyperscan) {
        entrants.add(new Entrant(hyperscan::count, expected));
      }
      if (byRipgrep) {
        // It leaves out overlapping matches. Its time on no text, to start and compile, is let off.
        entrants.addAll(Entrants.ripgrepModes(1, expected / 2, expected, flags, "-f", list, text));
        entrants.add(new Entrant(() -> Entrants.ripgrep("-j1", flags, "-f", list, "/dev/null"), 0));
      }
      double[] best = Race.run(ROUNDS, PATIENCE, entrants);
      int last = best.length - 1;
      double never = Double.POSITIVE_INFINITY;
      return report(
          search,
          slowestCopies(best),
          byHyperscan ? best[ours.size()] : never,
          byRipgrep ? Math.min(best[last - 2], best[last - 1]) - best[last] : never);
    }
  }

  /** A time for each kind of JVM, from the times of all their copies. */
  private double[] slowestCopies(double[] times) {
    double[] slowest = new double[jvms.size()];
    for (int jvm = 0, first = 0; jvm < slowest.length; first += jvms.get(jvm++).copies()) {
      slowest[jvm] =
          Arrays.stream(times, first, first + jvms.get(jvm).copies()).max().orElseThrow();
    }
    return slowest;
  }

  private static Result report(Search search, double[] ours, double hyperscan, double ripgrep) {
    double[] ratios =
        Arrays.stream(ours).map(time -> Math.min(hyperscan, ripgrep) / time).toArray();
    System.out.println(
        Race.format(
            "| %s | %s | %s | %s |",
            search.title(),
            Double.isFinite(hyperscan) ? Race.rate(Corpus.SIZE, hyperscan) : "cannot",
            Double.isFinite(ripgrep) ? Race.rate(Corpus.SIZE, ripgrep) : "not run",
            IntStream.range(0, ours.length)
                .mapToObj(i -> Race.format("%.2fx", ratios[i]))
                .collect(Collectors.joining(" | "))));
    return new Result(search, ratios);
  }

  private void summarise(List<Result> all, int index, boolean caseless) {
    List<Result> results =
        all.stream().filter(row -> row.search().flags().equals("-i") == caseless).toList();
    if (results.isEmpty()) {
      return;
    }
    Jvm jvm = jvms.get(index);
    String rows = jvm.title() + ", " + results.size() + (caseless ? " `-i` rows" : " exact rows");
    double logs = results.stream().mapToDouble(row -> Math.log(row.ratios()[index])).sum();
    double mean = Math.exp(logs / results.size());
    Result worst =
        results.stream().min(Comparator.comparingDouble(row -> row.ratios()[index])).orElseThrow();
    String peer = "the faster one";
    Race.row(rows + ", geometric mean", "", peer, mean);
    Race.row("The worst: " + worst.search().title(), "", peer, worst.ratios()[index]);
  }
}
