package dev.kmpscan.sql;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.kmpscan.options.Option;
import dev.kmpscan.options.ScanOptions;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Reads the values of an option from the one string that Spark gives a source. PySpark makes that
 * string with {@code str()}, so a list arrives as {@code ['a', 'b']} and bytes as {@code b'a'}.
 */
final class OptionText {
  /** A list, tuple or set of strings or bytes, as JSON or Python writes it. */
  private static final Pattern LIST =
      Pattern.compile("(?s)[\\[({]\\s*b?['\"].*['\"][\\s,]*[\\])}]");

  private static final Pattern BYTES = Pattern.compile("b(['\"]).*\\1|bytearray\\(b['\"].*\\)");

  /** Python's escapes either mean the same as in JSON or are refused, like {@code \x00}. */
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private OptionText() {}

  /** The values given under an option's own name: one, or a list if the option repeats. */
  static List<String> values(Option<?> option, String text) {
    boolean isPattern = option.equals(ScanOptions.PATTERN);
    if (BYTES.matcher(text).matches()) {
      throw new IllegalArgumentException(
          text
              + " is how Python prints bytes: "
              + (isPattern
                  ? "give them as hex=data.hex(), or to search for this very text, put it in the JSON array of the option patterns"
                  : "give a string"));
    }
    // Elsewhere "[]" is a value: as a field, it means the elements of an array.
    if (option.plural() != null && option.label().equals("GLOB") && text.matches("\\[]|\\(\\)")) {
      return List.of();
    }
    // Any text can be a pattern, so one that looks like a list only gets a warning.
    if (isPattern || !looksLikeList(text)) {
      return List.of(text);
    }
    if (option.plural() == null) {
      throw new IllegalArgumentException("it takes one value, not the list " + text);
    }
    return list(text);
  }

  static boolean looksLikeList(String text) {
    return LIST.matcher(text).matches();
  }

  static List<String> list(String text) {
    String[] strings;
    try {
      strings = JSON.readValue(text, String[].class);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(
          "it takes a JSON array of strings, such as [\"a\", \"b\"], which json.dumps makes in Python",
          e);
    }
    if (strings == null || Arrays.asList(strings).contains(null)) {
      throw new IllegalArgumentException("it takes a JSON array of strings, and null is none");
    }
    return List.of(strings);
  }
}
