package dev.kmpscan.cli;

import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.options.Option;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.ISetter;
import picocli.CommandLine.Model.OptionSpec;

/** Makes a flag of each of {@link ScanOptions}, and collects what the command line gives them. */
final class ScanFlags {
  private final List<Map.Entry<Option<?>, String>> given = new ArrayList<>();

  void addTo(CommandSpec command) {
    for (Option<?> option : ScanOptions.all()) {
      if (!option.equals(ScanOptions.PATH)) {
        command.addOption(flag(option).build());
      }
    }
  }

  /**
   * Parses the flags' values. Patterns keep their order on the command line, and the other options
   * are put in declaration order.
   */
  Options options() {
    given.sort(
        Comparator.comparingInt(
            flag -> isPattern(flag.getKey()) ? -1 : ScanOptions.all().indexOf(flag.getKey())));
    Options options = Options.NONE;
    for (Map.Entry<Option<?>, String> flag : given) {
      try {
        options = options.parse(flag.getKey(), List.of(flag.getValue()));
      } catch (UsageException e) {
        throw new UsageException("--" + flag.getKey().name() + ": " + e.getMessage());
      }
    }
    return options;
  }

  static boolean repeats(OptionSpec flag) {
    return declarationOf(flag).filter(option -> option.plural() != null).isPresent();
  }

  /** Whether the flag says which patterns there are, or what counts as a match. */
  static boolean decidesMatches(OptionSpec flag) {
    return declarationOf(flag)
        .map(Option::effect)
        .filter(effect -> effect == Option.Effect.PATTERNS || effect == Option.Effect.MATCHES)
        .isPresent();
  }

  private static Optional<Option<?>> declarationOf(OptionSpec flag) {
    return ScanOptions.all().stream()
        .filter(option -> option.flags().contains(flag.longestName()))
        .findFirst();
  }

  private OptionSpec.Builder flag(Option<?> option) {
    OptionSpec.Builder flag =
        OptionSpec.builder(option.flags().toArray(new String[0]))
            .description(option.help())
            .type(option.label().isEmpty() ? boolean.class : String.class)
            .paramLabel(option.label())
            .hasInitialValue(false)
            .setter(
                new ISetter() {
                  @Override
                  public <T> T set(T value) {
                    given.add(Map.entry(option, String.valueOf(value)));
                    return value;
                  }
                });
    // A pattern is the next argument whatever it looks like.
    return !isPattern(option)
        ? flag
        : flag.parameterConsumer(
            (args, spec, command) -> {
              if (args.isEmpty()) {
                throw new CommandLine.ParameterException(
                    command.commandLine(), "a " + option.label() + " is missing at the end");
              }
              spec.setValue(args.pop());
            });
  }

  private static boolean isPattern(Option<?> option) {
    return List.of(ScanOptions.PATTERN, ScanOptions.HEX, ScanOptions.PATTERN_FILE).contains(option);
  }
}
