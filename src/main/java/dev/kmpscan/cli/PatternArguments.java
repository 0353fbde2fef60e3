package dev.kmpscan.cli;

import dev.kmpscan.job.PatternSource;
import dev.kmpscan.scan.Matching;
import java.util.ArrayList;
import java.util.List;
import java.util.Stack;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The flags that say what to search for. */
final class PatternArguments {
  /** In the order of the command line, which is that of {@code --count-by pattern}. */
  final List<PatternSource> sources = new ArrayList<>();

  @Option(
      names = {"-e", "--pattern"},
      paramLabel = "PATTERN",
      parameterConsumer = AsTyped.class,
      description = "A pattern, even one that starts with a dash. Repeats.")
  void text(String value) {
    sources.add(new PatternSource(PatternSource.Kind.TEXT, value));
  }

  @Option(
      names = "--hex",
      paramLabel = "BYTES",
      parameterConsumer = AsTyped.class,
      description = "A pattern of raw bytes, such as 7f454c46. Repeats.")
  void hex(String value) {
    sources.add(new PatternSource(PatternSource.Kind.HEX, value));
  }

  @Option(
      names = {"-f", "--pattern-file"},
      paramLabel = "FILE",
      parameterConsumer = AsTyped.class,
      description = "A file with one pattern a line. Repeats.")
  void file(String value) {
    sources.add(new PatternSource(PatternSource.Kind.FILE, value));
  }

  @Option(
      names = {"-i", "--ignore-case"},
      description = "Match by Unicode simple case folding.")
  private boolean ignoreCase;

  @Option(
      names = {"-w", "--word"},
      description = "Match only where no word character is directly before or after.")
  private boolean word;

  @Option(names = "--normalize", description = "Match a pattern's NFC and NFD spellings too.")
  private boolean normalize;

  @Option(
      names = {"-F", "--fixed-strings"},
      description = "Accepted for grep's sake: patterns are always literal.")
  boolean fixedStrings;

  Matching matching(String encoding, boolean raw) {
    return new Matching(ignoreCase, word, normalize, encoding, raw);
  }

  /** Takes the next argument whatever it looks like. */
  static final class AsTyped implements CommandLine.IParameterConsumer {
    @Override
    public void consumeParameters(Stack<String> args, ArgSpec option, CommandSpec command) {
      if (args.isEmpty()) {
        throw new CommandLine.ParameterException(
            command.commandLine(), "a " + option.paramLabel() + " is missing at the end");
      }
      option.setValue(args.pop());
    }
  }
}
