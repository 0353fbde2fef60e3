package dev.kmpscan.check;

import dev.kmpscan.text.CaseFolding;
import java.io.Serializable;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The characters of the patterns that a file could hide by writing them as escapes. */
final class EscapedCharacters implements Serializable {
  private static final long serialVersionUID = 1;
  private static final Pattern LONE_BACKSLASH =
      Pattern.compile("(?<!\\\\)(\\\\\\\\)*+\\\\(?!u\\p{XDigit}{4}|[\"/])");
  private static final Pattern ESCAPED_QUOTE = Pattern.compile("\\\\\"|\"\"");

  private final boolean ignoreCase;

  /** The code points of the patterns, and their folded forms if case is ignored. */
  private final BitSet characters = new BitSet();

  /** Whether a pattern has a quote that is not a part of JSON's own syntax, as in {@code "a":1}. */
  private boolean hasQuotedText;

  /**
   * Leaves out each pattern whose escaped spelling is among the patterns too, so that a warning
   * ends once its advice has been followed.
   */
  EscapedCharacters(Supplier<Stream<String>> patterns, boolean ignoreCase) {
    this.ignoreCase = ignoreCase;
    Set<String> unescaped = new HashSet<>();
    patterns.get().flatMap(EscapedCharacters::meanings).forEach(unescaped::add);
    Set<String> spelledTwice =
        unescaped.isEmpty()
            ? Set.of()
            : patterns.get().filter(unescaped::contains).collect(Collectors.toSet());
    patterns
        .get()
        .filter(pattern -> !spelledTwice.contains(pattern))
        .filter(
            pattern ->
                spelledTwice.isEmpty() || meanings(pattern).noneMatch(spelledTwice::contains))
        .forEach(this::add);
  }

  /** Whether an escape of this UTF-16 unit may stand for a part of a pattern. */
  boolean contains(int unit) {
    return Character.isSurrogate((char) unit)
        ? characters.length() > Character.MAX_VALUE + 1
        : characters.get(ignoreCase ? CaseFolding.fold(unit) : unit);
  }

  /** Whether JSON has no way to write some pattern without an escape. */
  boolean mustBeEscaped() {
    return hasQuotedText || contains('\\') || contains('\n') || contains('\t');
  }

  /** Whether JSON must escape a character of some pattern, or common writers choose to. */
  boolean mayBeEscaped() {
    return mustBeEscaped() || optionallyEscaped().findAny().isPresent() || !areAscii();
  }

  /** The patterns' ASCII characters that only some writers escape, such as PHP's, Go's and Gson. */
  IntStream optionallyEscaped() {
    return "/<>&='".chars().filter(this::contains);
  }

  boolean areAscii() {
    return characters.length() <= 0x80;
  }

  /** What a pattern would stand for if it were itself written with the escapes of JSON or CSV. */
  private static Stream<String> meanings(String pattern) {
    return pattern.indexOf('\\') < 0 && !pattern.contains("\"\"")
        ? Stream.empty()
        : Stream.of(JsonEscapes.decode(pattern), pattern.replace("\"\"", "\""))
            .filter(meaning -> !meaning.equals(pattern));
  }

  /**
   * Adds a pattern's characters. A backslash or quote that belongs to an escape is left out,
   * because the user already wrote it as the file does.
   */
  private void add(String pattern) {
    for (int at = 0, next; at < pattern.length(); at += Character.charCount(next)) {
      next = pattern.codePointAt(at);
      if (!characters.get(next) && next != '\\' && next != '"') {
        characters.set(next);
        characters.set(ignoreCase ? CaseFolding.fold(next) : next);
      }
    }
    if (pattern.indexOf('\\') >= 0 && LONE_BACKSLASH.matcher(pattern).find()) {
      characters.set('\\');
    }
    if (pattern.indexOf('"') >= 0 && ESCAPED_QUOTE.matcher(pattern).replaceAll("").contains("\"")) {
      characters.set('"');
      hasQuotedText |= !pattern.contains("\":");
    }
  }
}
