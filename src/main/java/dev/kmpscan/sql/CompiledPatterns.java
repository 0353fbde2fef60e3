package dev.kmpscan.sql;

import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.match.ListSearch;
import dev.kmpscan.match.SkippingKmp;
import dev.kmpscan.match.ValueSearch;
import dev.kmpscan.options.Option;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.pattern.HeapLimit;
import dev.kmpscan.pattern.KeySet;
import dev.kmpscan.scan.Query;
import dev.kmpscan.scan.StreamSearch;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.unsafe.types.UTF8String;

/**
 * The compiled patterns of a function call. An instance may be used by one thread only.
 *
 * @param byKey the patterns, indexed by the key that {@code search} reports
 */
record CompiledPatterns(ValueSearch search, List<UTF8String> byKey) {
  static final List<Option<Boolean>> OPTIONS =
      List.of(
          ScanOptions.IGNORE_CASE,
          ScanOptions.WORD,
          ScanOptions.NORMALIZE,
          ScanOptions.LOOSE,
          ScanOptions.WIDE);

  /**
   * @param patterns distinct, and none of them empty
   * @param optionNames as in {@code ignoreCase,word}
   */
  static CompiledPatterns of(List<UTF8String> patterns, boolean binary, UTF8String optionNames) {
    Options options = optionNames.numBytes() == 0 ? Options.NONE : parse(optionNames.toString());
    if (patterns.isEmpty()) {
      return new CompiledPatterns((text, from, to, visitor) -> {}, patterns);
    }
    return optionNames.numBytes() == 0 ? exact(patterns) : withOptions(patterns, binary, options);
  }

  private static CompiledPatterns exact(List<UTF8String> patterns) {
    if (patterns.size() == 1) {
      return new CompiledPatterns(new SkippingKmp(patterns.get(0).getBytes()), patterns);
    }
    KeySet keys =
        KeySet.of(patterns.size(), i -> List.of(patterns.get(i).getBytes()), HeapLimit.ofThisJvm())
            .orElseThrow();
    return new CompiledPatterns(new ListSearch(keys.matcher()), patterns);
  }

  private static CompiledPatterns withOptions(
      List<UTF8String> given, boolean binary, Options options) {
    Map<Boolean, List<UTF8String>> byRawness =
        given.stream().collect(Collectors.partitioningBy(pattern -> binary || !isText(pattern)));
    List<UTF8String> texts = byRawness.getOrDefault(false, List.of());
    List<UTF8String> raw = byRawness.getOrDefault(true, List.of());
    Options all =
        options
            .parse(ScanOptions.PATTERN, texts.stream().map(UTF8String::toString).toList())
            .parse(
                ScanOptions.HEX,
                raw.stream().map(bytes -> HexFormat.of().formatHex(bytes.getBytes())).toList());
    StreamSearch search = new StreamSearch(new Query(SourceOptions.inlinePatterns(all), options));
    return new CompiledPatterns(
        (text, from, to, visitor) ->
            search.search(
                Arrays.copyOfRange(text, from, to),
                false,
                match -> visitor.visit(from + (int) match.location().offset, match.pattern())),
        Stream.concat(texts.stream(), raw.stream()).toList());
  }

  /** Spark's strings need not be valid UTF-8. */
  private static boolean isText(UTF8String pattern) {
    return UTF8String.fromString(pattern.toString()).equals(pattern);
  }

  private static Options parse(String names) {
    Options options = Options.NONE;
    for (String name : names.split(",", -1)) {
      options = name.isBlank() ? options : options.with(named(name.strip()), true);
    }
    return options;
  }

  private static Option<Boolean> named(String name) {
    return OPTIONS.stream()
        .filter(option -> option.sourceName().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new UsageException(
                    "kmp's functions have no option '%s': choose from %s"
                        .formatted(
                            name,
                            String.join(", ", OPTIONS.stream().map(Option::sourceName).toList()))));
  }
}
