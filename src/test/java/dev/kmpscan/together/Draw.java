package dev.kmpscan.together;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.cli.InProcess;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Outcome;
import dev.kmpscan.together.Question.Goal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;

/** One seed's corpus and commands: it writes the one, and runs and checks the others. */
final class Draw {
  /**
   * Some faults show only where many dimensions have one value each, which independent choices
   * seldom give. So a few draws start with these values, and draw the rest as usual.
   */
  private static final List<Map<String, Object>> CORNERS =
      List.of(
          Map.of(
              "--records",
              Records.FASTA,
              "--archives",
              false,
              "-w",
              false,
              "--since",
              true,
              "change",
              Corpus.Change.GROWTH,
              "end of what is written",
              Corpus.End.HEADER,
              "stored",
              Goal.BY_FILE,
              "summary with --since",
              Goal.BY_FILE),
          Map.of(
              "--records", Records.NONE,
              "--archives", false,
              "--encoding", false,
              "byte order mark", false,
              "JSON as bytes", true,
              "long head", true,
              "accents", true,
              "compression", "many",
              "files", 1));

  final Dice dice;

  /** The commands that have run, as a shell takes them. */
  final List<String> commands = new ArrayList<>();

  private final JavaSparkContext spark;
  private final Refusals refusals;
  private final Path directory;
  private final Path inputs;
  private final Search search;
  private final Texts texts;
  private final boolean changesList;
  private final boolean followsRenames;
  private final Corpus corpus;
  private final int runs;
  private final String gate;
  private final Storage storage;
  private PatternList patterns;
  private boolean hadMatches;

  Draw(long seed, JavaSparkContext spark, Refusals refusals, Path directory) {
    this.spark = spark;
    this.refusals = refusals;
    this.directory = directory;
    inputs = directory.resolve("in");
    dice = new Dice(seed);
    dice.pin(dice.oneIn(10) ? dice.any(CORNERS) : Map.of());
    search = new Search(dice, refusals);
    texts = new Texts(dice, search);
    runs = dice.chance("--since", 20) ? dice.pick("runs in a chain", 2, 2, 3) : 1;
    changesList = runs > 1 && search.minCoverage == 0 && dice.chance("the list changes", 50);
    followsRenames = runs > 1 && dice.chance("--follow-renames", 40);
    corpus = new Corpus(dice, search, texts, runs > 1);
    gate = dice.pick("--fail-if", "incomplete", "incomplete", "found", "none");
    storage = new Storage(dice, inputs);
  }

  boolean isRefused() {
    return refusals.refuses(search.arguments);
  }

  boolean hadMatches() {
    return hadMatches;
  }

  void check() throws IOException {
    Earlier earlier = Earlier.NOTHING;
    for (int run = 0; run < runs && !earlier.isAmbiguous(corpus.files()); run++) {
      List<StoredFile> files = corpus.files();
      write(files, earlier.files(), run);
      if (run == 0 || changesList) {
        patterns =
            new PatternList(dice, search, texts, directory.resolve("lists" + run), changesList);
      }
      if (isRefused()) {
        assertThat(command(search.arguments, storage.arguments()).complaint(2))
            .containsAnyOf("needs", "go with");
        return;
      }
      Model model = new Model(search, patterns, storage.directory, files, earlier);
      hadMatches |= model.hasMatches();
      checkRun(run, model, files.stream().mapToInt(file -> file.bytes().length).max().orElse(0));
      earlier = new Earlier(files, model.patterns(), followsRenames);
      if (run < runs - 1) {
        corpus.change(followsRenames);
      }
    }
  }

  /** A run that the next one follows is one command. The last run is two, at two split sizes. */
  private void checkRun(int run, Model model, int longest) throws IOException {
    int[] sizes = {splitSize(longest), dice.oneIn(4) ? splitSize(longest) : 0};
    int first = dice.below(2);
    if (run < runs - 1) {
      Goal goal =
          dice.pick("stored", Goal.ROWS, Goal.ROWS, Goal.WHOLE, Goal.BY_FILE, Goal.BY_PATTERN);
      ask(
          new Question(dice, search, goal == Goal.ROWS ? finest() : goal, sizes[first], false),
          run,
          model);
      return;
    }
    Checks.sameWarningsAndGate(
        ask(new Question(dice, search, finest(), sizes[first], true), run, model),
        ask(new Question(dice, search, summary(), sizes[1 - first], true), run, model));
  }

  /** Scores refuse rows of matches, and a list that has grown. */
  private Goal finest() {
    boolean mayScore = search.allowsScores() && !changesList;
    return search.minCoverage > 0 || (mayScore && dice.chance("pairs", 40))
        ? Goal.BY_PAIR
        : Goal.ROWS;
  }

  private Goal summary() {
    Goal goal =
        dice.pick(
            runs > 1 ? "summary with --since" : "summary",
            Goal.WHOLE,
            Goal.WHOLE,
            Goal.FILES,
            Goal.BY_FILE,
            Goal.BY_FILE,
            Goal.BY_RECORD,
            Goal.BY_PATTERN,
            Goal.BY_LABEL);
    return goal == Goal.BY_RECORD && search.records == Records.NONE ? Goal.BY_FILE : goal;
  }

  /** Each task costs milliseconds, so most sizes give a file only a few splits. */
  private int splitSize(int longest) {
    return dice.chance("tiny splits", 15)
        ? dice.between(1, 9) + longest / 500
        : dice.between(longest / 4, longest * 3 / 4) + 1;
  }

  private Checks.Answer ask(Question question, int run, Model model) throws IOException {
    List<String> arguments = new ArrayList<>(search.arguments);
    arguments.addAll(question.arguments);
    arguments.add("--fail-if=" + gate);
    Path output = directory.resolve("run" + run);
    if (run < runs - 1) {
      arguments.add("--output=" + output);
    }
    if (followsRenames) {
      arguments.add("--follow-renames");
    }
    if (run > 0) {
      arguments.add("--since=" + directory.resolve("run" + (run - 1)));
    }
    if (runs > 1 && (search.records == Records.JSONL || search.records == Records.FASTQ)) {
      // The last record may be half written.
      arguments.add("--on-error=skip");
    }
    Cleaning cleaning = new Cleaning(search, directory.resolve("clean" + commands.size()));
    boolean cleans =
        runs == 1 && Cleaning.isAllowed(search, question) && dice.chance("--clean-to", 35);
    if (cleans) {
      arguments.add("--clean-to=" + cleaning.directory());
    }

    Outcome outcome = command(arguments, storage.arguments());
    Checks.exit(gate, model, outcome);
    if (cleans) {
      cleaning.check(model, corpus.files(), outcome);
      if (cleaning.leavesNoMatch(patterns)) {
        assertThat(
                command(search.arguments, List.of("-c", cleaning.directory().toString())).lines())
            .isEmpty();
      }
    }
    List<String> lines = run < runs - 1 ? stored(output) : outcome.out().lines().toList();
    Checks.rows(question, model.rows(question), lines);
    return new Checks.Answer(question, outcome);
  }

  private Outcome command(List<String> options, List<String> paths) {
    List<String> arguments = new ArrayList<>(options);
    arguments.addAll(patterns.arguments);
    arguments.addAll(paths);
    commands.add(arguments.stream().map(Draw::quoted).collect(Collectors.joining(" ")));
    return InProcess.run(spark, arguments);
  }

  /** Only a file that has changed is written, and it gets a time of its own. */
  private void write(List<StoredFile> files, List<StoredFile> earlier, int run) throws IOException {
    for (StoredFile old : earlier) {
      if (files.stream().noneMatch(file -> file.name().equals(old.name()))) {
        Files.delete(inputs.resolve(old.name()));
      }
    }
    for (StoredFile file : files) {
      if (earlier.stream().noneMatch(old -> old == file)) {
        Path path = Bytes.write(inputs.resolve(file.name()), file.bytes());
        Files.setLastModifiedTime(path, FileTime.fromMillis(1_700_000_000_000L + run * 60_000L));
      }
    }
  }

  private static List<String> stored(Path output) throws IOException {
    List<String> lines = new ArrayList<>();
    try (Stream<Path> files = Files.list(output)) {
      for (Path part : files.filter(file -> file.toString().contains("/part-")).sorted().toList()) {
        lines.addAll(Files.readAllLines(part));
      }
    }
    return lines;
  }

  private static String quoted(String argument) {
    String escaped = argument.replace("\\", "\\\\").replace("\n", "\\n").replace("\r", "\\r");
    return argument.matches("[\\w=,./-]+") ? argument : "$'" + escaped + "'";
  }
}
