package dev.kmpscan.cli;

import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.PatternSource;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.result.collector.ResultKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.Stack;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The command line: a flag for each of {@link ScanOptions}, and those that only the command has.
 */
@CommandLine.Command(name = "kmpscan")
final class Arguments {

  @Parameters(hidden = true, parameterConsumer = Operands.class)
  private List<String> operands = new ArrayList<>();

  private final ScanFlags scan = new ScanFlags();
  private List<OptionSpec> given = List.of();

  @Option(
      names = {"-F", "--fixed-strings"},
      description = "Accepted for grep's sake: patterns are always literal.")
  boolean fixedStrings;

  @Mixin OutputArguments output = new OutputArguments();

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "The Spark master (default: spark-submit's, or local[*]).")
  @Nullable String master;

  @Option(
      names = "--verbose",
      description =
          "Show the wait for the store, which filters ran, Spark's warnings and stack traces.")
  boolean verbose;

  @Option(
      names = "--explain",
      description = "Show PATTERN's prefix table, and how KMP moves through TEXT.")
  boolean explain;

  @Option(
      names = "--completion",
      description = "Print a script that completes flags in bash and zsh.")
  boolean completion;

  @Option(
      names = {"-h", "--help"},
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      description = "Show the version.")
  boolean version;

  /**
   * Consumes consecutive operands at once. Otherwise picocli copies the remaining arguments for
   * each one, in quadratic time.
   */
  static final class Operands implements CommandLine.IParameterConsumer {
    @Override
    @SuppressWarnings("JdkObsolete") // picocli's interface has a Stack.
    public void consumeParameters(
        Stack<String> args, CommandLine.Model.ArgSpec spec, CommandLine.Model.CommandSpec command) {
      List<String> operands = spec.getValue();
      do {
        operands.add(args.pop());
      } while (!args.isEmpty() && !args.peek().startsWith("-"));
    }
  }

  static Arguments parse(String[] args) {
    Arguments arguments = new Arguments();
    try {
      arguments.given = List.copyOf(arguments.parser().parseArgs(args).matchedOptionsSet());
    } catch (CommandLine.ParameterException e) {
      throw new UsageException(e.getMessage() + " (see --help)");
    }
    return arguments;
  }

  static List<OptionSpec> flags() {
    return new Arguments().parser().getCommandSpec().options();
  }

  /**
   * The scan's options. The first operand is a pattern if no flag gave any, and the rest are paths.
   */
  Options options() {
    Options options = scan.options();
    List<String> paths = operands;
    if (options.patternSources().isEmpty()) {
      if (operands.isEmpty()) {
        throw new UsageException("give a PATTERN and a PATH (see --help)");
      }
      options = options.parse(ScanOptions.PATTERN, operands.subList(0, 1));
      paths = operands.subList(1, operands.size());
    }
    options.all(ScanOptions.PATTERN).forEach(source -> LocaleCheck.checkPattern(source.value()));
    if (paths.contains("-")) {
      throw new UsageException("standard input cannot be scanned: give a PATH (./- for a file)");
    }
    paths.forEach(LocaleCheck::checkName);
    Stream.of(
            ScanOptions.INCLUDE,
            ScanOptions.EXCLUDE,
            ScanOptions.INCLUDE_MEMBER,
            ScanOptions.EXCLUDE_MEMBER)
        .map(options::all)
        .flatMap(List::stream)
        .forEach(LocaleCheck::checkName);
    return options.parse(ScanOptions.PATH, paths);
  }

  ResultKind resultKind() {
    return ResultFlags.chosenAmong(given);
  }

  /** A warning for each option that does not repeat, but was given different values. */
  List<Warning> overriddenOptions() {
    List<Warning> warnings = new ArrayList<>();
    for (OptionSpec flag : given) {
      List<String> values = flag.originalStringValues();
      if (!ScanFlags.repeats(flag) && flag.arity().max() > 0 && Set.copyOf(values).size() > 1) {
        warnings.add(
            new Warning(
                flag.longestName(),
                "was given different values, and only the last one counts: "
                    + values.get(values.size() - 1),
                ScanFlags.decidesMatches(flag)));
      }
    }
    return warnings;
  }

  /** Returns the pattern for {@code --explain}, followed by the text if there is one. */
  List<String> explained() {
    Options options = scan.options();
    List<String> words = new ArrayList<>();
    options
        .patternSources()
        .forEach(
            source -> words.add(source.kind() == PatternSource.Kind.TEXT ? source.value() : ""));
    words.addAll(operands);
    if (words.isEmpty()
        || words.size() > 2
        || words.get(0).isEmpty()
        || options.patternSources().size() > 1
        || !options.matchesExactly()) {
      throw new UsageException(
          "--explain takes one exact PATTERN that is not empty, and at most a TEXT");
    }
    words.forEach(LocaleCheck::checkPattern);
    return words;
  }

  private CommandLine parser() {
    CommandLine parser = new CommandLine(this);
    scan.addTo(parser.getCommandSpec());
    ResultFlags.flags().forEach(parser.getCommandSpec()::addOption);
    return parser
        .setExpandAtFiles(false)
        .setInterpolateVariables(false)
        .setOverwrittenOptionsAllowed(true)
        .setCaseInsensitiveEnumValuesAllowed(true);
  }
}
