package dev.kmpscan.sql;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.job.Gate;
import dev.kmpscan.listing.Inputs;
import dev.kmpscan.options.Option;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.PatternSource;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.pattern.PatternLoader;
import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.result.Column;
import dev.kmpscan.result.Columns;
import dev.kmpscan.result.Request;
import dev.kmpscan.result.collector.ResultKind;
import dev.kmpscan.store.Stores;
import java.io.FileInputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;

/**
 * The data source's options: those of {@link ScanOptions} in camel case, and Hadoop's settings.
 *
 * @param given the options as Spark passed them. Reads with equal options have equal rows.
 */
record SourceOptions(
    Map<String, String> given,
    Request request,
    List<Gate> gates,
    Map<String, String> hadoopSettings) {
  /** The source's own option. Every other count is a GROUP BY over the matches. */
  private static final String COUNT_BY = "countBy";

  /** Its other own option. A query can tell for itself whether it has found anything. */
  private static final String FAIL_IF = "failIf";

  private static final Map<String, BiFunction<Options, String, Options>> BY_NAME =
      new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  static {
    BY_NAME.put(COUNT_BY, only("pair"));
    BY_NAME.put(FAIL_IF, only("incomplete"));
    for (Option<?> option : ScanOptions.all()) {
      String plural = option.plural();
      if (plural != null && !plural.equals(option.name())) {
        BY_NAME.put(plural, (options, json) -> options.parse(option, OptionText.list(json)));
      }
      BY_NAME.put(
          option.sourceName(),
          (options, text) -> options.parse(option, OptionText.values(option, text)));
    }
  }

  /** Parses the options, and reports every error that can be found without reading a file. */
  static SourceOptions parse(Map<String, String> given) {
    // Sorting by name fixes the order of the patterns, and applies "snippet" after "columns", so
    // that it adds to those columns.
    Map<String, String> sorted = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    sorted.putAll(given);
    // PySpark passes None as null.
    sorted.values().removeIf(Objects::isNull);
    Options options = Options.NONE;
    Map<String, String> hadoop = new HashMap<>();
    for (Map.Entry<String, String> entry : sorted.entrySet()) {
      if (Stores.isAboutFileSystems(entry.getKey())) {
        hadoop.put(entry.getKey(), entry.getValue());
      } else {
        options = apply(options, entry.getKey(), entry.getValue());
      }
    }
    Inputs.of(options);
    if (options.all(ScanOptions.PATTERN_FILE).isEmpty()) {
      inlinePatterns(options);
    }

    ResultKind kind = sorted.containsKey(COUNT_BY) ? ResultKind.COUNT_BY_PAIR : ResultKind.MATCHES;
    if (kind != ResultKind.MATCHES && Columns.arePickedIn(options)) {
      throw new IllegalArgumentException(
          "kmp option countBy: columns, snippet and showLine do not go with it");
    }
    return new SourceOptions(
        Map.copyOf(sorted),
        Request.of(options, kind, new Columns(options).forTable(), List.of()),
        sorted.containsKey(FAIL_IF) ? List.of(Gate.INCOMPLETE) : List.of(),
        hadoop);
  }

  /** Warnings about values that are valid but probably not what the user meant. */
  List<String> warnings() {
    return request.options().all(ScanOptions.PATTERN).stream()
        .map(PatternSource::value)
        .filter(OptionText::looksLikeList)
        .limit(1)
        .map(
            pattern ->
                "a pattern looks like a list, but is searched for as it stands, with its brackets: for several, give the option patterns a JSON array, such as json.dumps makes")
        .toList();
  }

  /** Checks an option that has only one value, and is not among the {@link ScanOptions}. */
  private static BiFunction<Options, String, Options> only(String allowed) {
    return (options, value) -> {
      if (!value.equalsIgnoreCase(allowed)) {
        throw new IllegalArgumentException("it takes only '" + allowed + "', not '" + value + "'");
      }
      return options;
    };
  }

  private static Options apply(Options options, String name, String value) {
    BiFunction<Options, String, Options> option = BY_NAME.get(name);
    if (option == null) {
      throw new IllegalArgumentException(
          "kmp has no option '" + name + "': choose from " + String.join(", ", BY_NAME.keySet()));
    }
    try {
      Options next = option.apply(options, value);
      next.find(ScanOptions.COLUMNS).ifPresent(Column::listed);
      return next;
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("kmp option " + name + ": " + e.getMessage(), e);
    }
  }

  /** Loads the patterns of options that name no pattern file. */
  static Patterns inlinePatterns(Options options) {
    try {
      return PatternLoader.load(options, false, FileInputStream::new);
    } catch (FileFault e) {
      throw new UncheckedIOException(e);
    }
  }
}
