package dev.kmpscan.result.collector;

import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The results that a scan can be asked for. The command's flags, its help and the run record follow
 * from these declarations, so a new kind needs only its {@link Collector} and a constant here.
 */
public enum ResultKind {
  MATCHES("", "", options -> new Matches()),
  COUNT_BY_FILE(
      "-c, --count",
      "Give the number of matches in each file that has any.",
      options -> options.has(ScanOptions.ARCHIVES) ? new CountByMember() : new CountByFile()),
  COUNT_BY_PATTERN(
      "--count-by pattern", "Count matches by pattern", options -> new CountByPattern()),
  COUNT_BY_LABEL("--count-by label", "or label, zeros included,", options -> new CountByLabel()),
  COUNT_BY_RECORD("--count-by record", "or by record.", options -> new CountByRecord()),
  FILES(
      "-l, --files-with-matches",
      "Give only the files that have a match.",
      options -> options.has(ScanOptions.ARCHIVES) ? new MemberList() : new FileList());

  private final String syntax;
  private final String help;

  @SuppressWarnings("ImmutableEnumChecker") // These functions have no state.
  private final Function<Options, Collector<?>> collectors;

  /**
   * @param syntax the flags that ask for it, and then their value if they take one
   * @param help for {@code --help}, which joins the texts of the kinds that share a flag
   */
  ResultKind(String syntax, String help, Function<Options, Collector<?>> collectors) {
    this.syntax = syntax;
    this.help = help;
    this.collectors = collectors;
  }

  public Collector<?> collector(Options options) {
    return collectors.apply(options);
  }

  public List<String> flags() {
    return Stream.of(syntax.split(",? ")).filter(word -> word.startsWith("-")).toList();
  }

  /** The value that its flag takes, or an empty text. */
  public String value() {
    return syntax.replaceAll("-\\S+ ?", "");
  }

  public String help() {
    return help;
  }
}
