package dev.kmpscan.sql;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.kmpscan.job.PatternSource;
import dev.kmpscan.job.ScanOptions;
import dev.kmpscan.result.Column;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/** The data source's options. Each is defined here once, and anything else is an error. */
public final class SourceOptions {
  private static final Map<String, BiConsumer<Settings, String>> OPTIONS =
      new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  static {
    OPTIONS.put("path", (settings, value) -> settings.paths.add(value));
    OPTIONS.put("paths", (settings, value) -> settings.paths.addAll(strings(value)));
    OPTIONS.put("pattern", (settings, value) -> settings.add(PatternSource.Kind.TEXT, value));
    OPTIONS.put(
        "patterns",
        (settings, value) ->
            strings(value).forEach(text -> settings.add(PatternSource.Kind.TEXT, text)));
    OPTIONS.put("hex", (settings, value) -> settings.add(PatternSource.Kind.HEX, value));
    OPTIONS.put("patternFile", (settings, value) -> settings.add(PatternSource.Kind.FILE, value));
    OPTIONS.put("ignoreCase", (settings, value) -> settings.ignoreCase = isTrue(value));
    OPTIONS.put("word", (settings, value) -> settings.word = isTrue(value));
    OPTIONS.put("normalize", (settings, value) -> settings.normalize = isTrue(value));
    OPTIONS.put("raw", (settings, value) -> settings.raw = isTrue(value));
    OPTIONS.put(
        "encoding", (settings, value) -> settings.encoding = ScanOptions.parseEncoding(value));
    OPTIONS.put("include", (settings, value) -> settings.include.add(value));
    OPTIONS.put("exclude", (settings, value) -> settings.exclude.add(value));
    OPTIONS.put(
        "onError", (settings, value) -> settings.skipUnreadable = is(value, "skip", "fail"));
    OPTIONS.put(
        "splitSize",
        (settings, value) -> settings.splitSize = OptionalLong.of(ScanOptions.parseSize(value)));
    OPTIONS.put(
        "columns",
        (settings, value) -> settings.request = settings.request.withColumns(Column.listed(value)));
    OPTIONS.put(
        "snippet",
        (settings, value) ->
            settings.request = settings.request.withSnippet(Integer.parseInt(value)));
    OPTIONS.put(
        "limit",
        (settings, value) -> settings.request = settings.request.withLimit(Long.parseLong(value)));
  }

  private SourceOptions() {}

  public static Settings parse(Map<String, String> options) {
    Settings settings = new Settings();
    settings.request = settings.request.adding(List.of(Column.LINE, Column.CHAR_OFFSET));
    // By name, so that the order of patterns is fixed and "snippet" adds to "columns".
    Map<String, String> sorted = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    sorted.putAll(options);
    sorted.forEach((name, value) -> apply(settings, name, value));
    settings.check();
    return settings;
  }

  private static void apply(Settings settings, String name, String value) {
    BiConsumer<Settings, String> option = OPTIONS.get(name);
    if (option != null) {
      try {
        option.accept(settings, value);
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException("kmp option " + name + ": " + e.getMessage(), e);
      }
    } else if (name.startsWith("fs.") || name.startsWith("dfs.")) {
      settings.hadoop.put(name, value);
    } else {
      throw new IllegalArgumentException(
          "kmp has no option '" + name + "': choose from " + String.join(", ", OPTIONS.keySet()));
    }
  }

  private static boolean isTrue(String value) {
    return is(value, "true", "false");
  }

  private static boolean is(String value, String yes, String no) {
    if (!yes.equalsIgnoreCase(value) && !no.equalsIgnoreCase(value)) {
      throw new IllegalArgumentException("'" + value + "' is neither " + yes + " nor " + no);
    }
    return yes.equalsIgnoreCase(value);
  }

  private static List<String> strings(String json) {
    try {
      return List.of(new ObjectMapper().readValue(json, String[].class));
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("it takes a JSON array of strings", e);
    }
  }
}
