package dev.kmpscan.options;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The declaration of an option. Its names elsewhere follow from {@link #name}: {@code ignore-case}
 * is {@code ignoreCase} in the data source and {@code ignore_case} in the run record.
 *
 * @param syntax how the command's help shows it: {@code -e, --pattern PATTERN}
 * @param fallback its default value, if it has one
 * @param plural the name under which it takes or shows a list, or null if it cannot be repeated
 */
public record Option<T extends Serializable>(
    String syntax,
    Effect effect,
    String help,
    Function<String, T> parser,
    @Nullable T fallback,
    @Nullable String plural) {

  /**
   * What an option can change. This decides whether {@code --since} and {@code --run-id} compare it
   * between runs.
   */
  public enum Effect {
    /** Which patterns there are. The run record has their digest in its place. */
    PATTERNS,
    /** What counts as a match, so {@code --since} must find it unchanged. */
    MATCHES,
    /** Which files are read or which rows are given. */
    ROWS,
    /** Only how the work is done. */
    NONE
  }

  static <T extends Serializable> Option<T> of(
      String syntax, Effect effect, String help, Function<String, T> parser) {
    return new Option<>(syntax, effect, help, parser, null, null);
  }

  /** Declares an option whose value is a constant of the enum, written in lower case. */
  static <E extends Enum<E>> Option<E> choice(
      String flag, Effect effect, String help, Class<E> type) {
    return of(
        flag + " " + String.join("|", Parsers.names(type)), effect, help, Parsers.choice(type));
  }

  Option<T> orElse(T value) {
    return new Option<>(syntax, effect, help, parser, value, plural);
  }

  Option<T> repeating(String listName) {
    return new Option<>(syntax, effect, help + " Repeats.", parser, fallback, listName);
  }

  /** The long flag without its dashes. */
  public String name() {
    int start = syntax.indexOf("--") + 2;
    int end = syntax.indexOf(' ', start);
    return syntax.substring(start, end < 0 ? syntax.length() : end);
  }

  public List<String> flags() {
    return Stream.of(syntax.split(",? ")).filter(word -> word.startsWith("-")).toList();
  }

  /**
   * The name of the value in the help, such as {@code PATTERN}. It is empty if the flag takes no
   * value.
   */
  public String label() {
    return syntax.substring(syntax.indexOf("--") + 2 + name().length()).strip();
  }

  public String sourceName() {
    return Pattern.compile("-(.)")
        .matcher(name())
        .replaceAll(next -> next.group(1).toUpperCase(Locale.ROOT));
  }

  public String recordName() {
    return (plural != null ? plural : name()).replace('-', '_');
  }
}
