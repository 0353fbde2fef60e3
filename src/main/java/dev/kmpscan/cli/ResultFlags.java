package dev.kmpscan.cli;

import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.result.collector.ResultKind;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Model.OptionSpec;

/** Makes the flags that ask for a {@link ResultKind}, and tells which one the command line has. */
final class ResultFlags {
  /** The kinds that each flag can ask for, by the flag's names. */
  private static final Map<List<String>, List<ResultKind>> BY_FLAG =
      Stream.of(ResultKind.values())
          .filter(kind -> !kind.flags.isEmpty())
          .collect(
              Collectors.groupingBy(kind -> kind.flags, LinkedHashMap::new, Collectors.toList()));

  private ResultFlags() {}

  static List<OptionSpec> flags() {
    return BY_FLAG.values().stream().map(ResultFlags::flag).toList();
  }

  static ResultKind chosenAmong(List<OptionSpec> given) {
    List<OptionSpec> asked =
        given.stream().filter(flag -> BY_FLAG.containsKey(List.of(flag.names()))).toList();
    if (asked.size() > 1) {
      throw new UsageException(
          "choose one of "
              + flags().stream().map(OptionSpec::shortestName).collect(Collectors.joining(", ")));
    }
    return asked.isEmpty() ? ResultKind.MATCHES : kindOf(asked.get(0));
  }

  private static ResultKind kindOf(OptionSpec flag) {
    Object value = flag.getValue();
    if (Boolean.FALSE.equals(value)) {
      return ResultKind.MATCHES;
    }
    return BY_FLAG.getOrDefault(List.of(flag.names()), List.of()).stream()
        .filter(kind -> kind.value.isEmpty() || kind.value.equalsIgnoreCase(value.toString()))
        .findFirst()
        .orElseThrow(
            () ->
                new UsageException(
                    flag.longestName() + ": '" + value + "' is not one of " + flag.paramLabel()));
  }

  private static OptionSpec flag(List<ResultKind> kinds) {
    String values = kinds.stream().map(kind -> kind.value).collect(Collectors.joining("|"));
    return OptionSpec.builder(kinds.get(0).flags.toArray(new String[0]))
        .description(kinds.stream().map(kind -> kind.help).collect(Collectors.joining(" ")))
        .type(values.isEmpty() ? boolean.class : String.class)
        .paramLabel(values)
        .build();
  }
}
