package dev.kmpscan.cli;

import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.job.PatternSource;
import dev.kmpscan.job.ScanOptions;
import dev.kmpscan.scan.Matching;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command line. Each flag is defined here once, with its help. */
@CommandLine.Command(
    name = "kmpscan",
    sortOptions = false,
    usageHelpWidth = 100,
    customSynopsis = {
      "kmpscan [OPTIONS] PATTERN PATH...",
      "       kmpscan [OPTIONS] (-e PATTERN | --hex BYTES | -f FILE)... PATH...",
      "       kmpscan --explain PATTERN [TEXT]"
    },
    description = {
      "",
      "Finds every occurrence of fixed strings, overlapping ones too, and says exactly where.",
      "A PATH is a file, a directory or a glob, on any Hadoop file system.",
      ""
    },
    footer = {
      "",
      "Exit status: 0 finished, with or without matches; 1 failed; 2 wrong usage;",
      "3 the gate of --fail-if tripped."
    })
final class Arguments {
  enum OnError {
    FAIL,
    SKIP
  }

  @Parameters(hidden = true)
  private List<String> operands = new ArrayList<>();

  @Mixin private PatternArguments patterns = new PatternArguments();

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding of files without a byte order mark (default: UTF-8).")
  private String encoding = "UTF-8";

  @Option(names = "--raw", description = "Neither decompress files nor heed byte order marks.")
  private boolean raw;

  @Option(
      names = "--include",
      paramLabel = "GLOB",
      description = "In directories, take only files with such a name. Repeats.")
  private List<String> include = new ArrayList<>();

  @Option(
      names = "--exclude",
      paramLabel = "GLOB",
      description = "Leave out files and directories with such a name. Repeats.")
  private List<String> exclude = new ArrayList<>();

  @Option(
      names = "--on-error",
      paramLabel = "fail|skip",
      description = "What to do about an unreadable file (default: fail).")
  private OnError onError = OnError.FAIL;

  @Mixin OutputArguments output = new OutputArguments();

  @Option(
      names = "--split-size",
      paramLabel = "SIZE",
      description = "Bytes in a split, such as 64k or 128m. Never changes the result.")
  private @Nullable String splitSize;

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "The Spark master (default: spark-submit's, or local[*]).")
  @Nullable String master;

  @Option(
      names = "--verbose",
      description = "Show which filters ran and why, Spark's warnings, and stack traces.")
  boolean verbose;

  @Option(
      names = "--explain",
      description = "Show PATTERN's prefix table, and how KMP moves through TEXT. Starts no Spark.")
  boolean explain;

  @Option(
      names = {"-h", "--help"},
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      description = "Show the version.")
  boolean version;

  static Arguments parse(String[] args) {
    Arguments arguments = new Arguments();
    try {
      arguments.parser().parseArgs(args);
    } catch (CommandLine.ParameterException e) {
      throw new UsageException(e.getMessage() + " (see --help)");
    }
    return arguments;
  }

  static String usage() {
    return new Arguments().parser().getUsageMessage(CommandLine.Help.Ansi.OFF);
  }

  /** The patterns, with the first operand among them if no flag gave any. */
  List<PatternSource> patterns() {
    if (patterns.sources.isEmpty() && operands.isEmpty()) {
      throw new UsageException("give a PATTERN and a PATH (see --help)");
    }
    List<PatternSource> sources =
        patterns.sources.isEmpty()
            ? List.of(new PatternSource(PatternSource.Kind.TEXT, operands.get(0)))
            : patterns.sources;
    sources.stream()
        .filter(source -> source.kind() == PatternSource.Kind.TEXT)
        .forEach(source -> LocaleCheck.checkPattern(source.value()));
    return sources;
  }

  /** The pattern and, if there is one, the text. */
  List<String> explained() {
    List<String> words = new ArrayList<>();
    patterns.sources.forEach(
        source -> words.add(source.kind() == PatternSource.Kind.TEXT ? source.value() : ""));
    words.addAll(operands);
    if (words.isEmpty()
        || words.size() > 2
        || words.get(0).isEmpty()
        || patterns.sources.size() > 1
        || !matching().equals(Matching.EXACT)) {
      throw new UsageException(
          "--explain takes one exact PATTERN that is not empty, and at most a TEXT");
    }
    words.forEach(LocaleCheck::checkPattern);
    return words;
  }

  Matching matching() {
    return patterns.matching(ScanOptions.parseEncoding(encoding), raw);
  }

  ScanOptions.Inputs inputs() {
    List<String> paths = operands.stream().skip(patterns.sources.isEmpty() ? 1 : 0).toList();
    if (paths.contains("-")) {
      throw new UsageException("standard input cannot be scanned: give a PATH (./- for a file)");
    }
    Stream.of(paths, include, exclude).flatMap(List::stream).forEach(LocaleCheck::checkName);
    return new ScanOptions.Inputs(
        paths,
        include,
        exclude,
        splitSize == null
            ? OptionalLong.empty()
            : OptionalLong.of(ScanOptions.parseSize(splitSize)),
        onError == OnError.SKIP);
  }

  private CommandLine parser() {
    return new CommandLine(this)
        .setExpandAtFiles(false)
        .setInterpolateVariables(false)
        .setOverwrittenOptionsAllowed(true)
        .setCaseInsensitiveEnumValuesAllowed(true);
  }
}
