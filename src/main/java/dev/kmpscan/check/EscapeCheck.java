package dev.kmpscan.check;

import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.text.EncodingDetector;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Warns when JSON escapes or CSV quoting may hide a pattern in a file's bytes. */
record EscapeCheck(String path, EscapedCharacters patterns, boolean comparesWords) {
  private static final Pattern JSON = Pattern.compile("[\\s\\[]*+(?:\\{\\s*+|(?<=[\\s\\[]))\"");

  /**
   * Matches a JSON object after a prefix, as in a log line, even if the object's quotes are
   * escaped. It skips lines that are indented or that assign the object to a name, which are more
   * likely source code.
   */
  private static final Pattern JSON_IN_LINE =
      Pattern.compile("(?m)^(?![\\s#/*]).*?(?<!= |[(,:] \\[)\\{ ?(\\\\?\"|\"\")[^\"\\n]*?\\1 ?:");

  /** Warns if the head itself contains an escape that may hide a pattern. */
  Optional<Warning> ofHead(String head) {
    byte[] bytes = head.getBytes(StandardCharsets.ISO_8859_1);
    // Searching is much faster than detecting the format, and most heads have no such escape.
    if (!search(true).finds(bytes, 0, bytes.length)) {
      return Optional.empty();
    }
    return causeIn(head)
        .filter(cause -> search(cause == Cause.CSV_ESCAPES).finds(bytes, 0, bytes.length))
        .map(cause -> cause.about(path));
  }

  /**
   * Returns a watch over the rest of a file, unless the head rules out an escape that hides a
   * pattern.
   */
  Optional<EscapeWatch> watchFile(Excerpt head, Consumer<Warning> warnings) {
    if (head.isWhole() || !(comparesWords || patterns.mayBeEscaped() || patterns.contains('"'))) {
      return Optional.empty();
    }
    return causeIn(head.withoutMark())
        .filter(cause -> cause != Cause.JSON_ESCAPES || comparesWords || mayEscapeLater(head))
        .map(
            cause ->
                new EscapeWatch(
                    search(cause == Cause.CSV_ESCAPES),
                    false,
                    () -> warnings.accept(cause.about(path))));
  }

  /** Returns a watch over the decoded values of records, because a value may itself be JSON. */
  Optional<EscapeWatch> watchValues(Consumer<Warning> warnings) {
    Runnable warn = () -> warnings.accept(Cause.JSON_IN_VALUE.about(path));
    return patterns.mayBeEscaped()
        ? Optional.of(new EscapeWatch(new EscapeSearch(patterns, false, false), true, warn))
        : Optional.empty();
  }

  private EscapeSearch search(boolean isCsv) {
    return new EscapeSearch(patterns, isCsv, comparesWords && !isCsv);
  }

  /**
   * Chooses the warning for an escape in this file. It depends only on the path and the head, so
   * all splits agree.
   */
  private Optional<Cause> causeIn(String head) {
    if (JSON.matcher(head).lookingAt()) {
      return Optional.of(head.contains("{\\\"") ? Cause.JSON_IN_JSON : Cause.JSON_ESCAPES);
    }
    if (CsvShape.isNamed(path) || CsvShape.fits(head)) {
      return Optional.of(Cause.CSV_ESCAPES);
    }
    return head.indexOf('{') >= 0 && JSON_IN_LINE.matcher(head).find()
        ? Optional.of(Cause.JSON_IN_LINES)
        : Optional.empty();
  }

  /**
   * Assumes that a JSON writer is consistent: a character that the head leaves unescaped is left so
   * in the rest too. A head that escapes a character of a pattern gets its warning anyway.
   */
  private boolean mayEscapeLater(Excerpt head) {
    String text = head.latin1();

    boolean keepsUnicode = !EncodingDetector.isAscii(head.bytes()) && !text.contains("\\u");
    return patterns.mustBeEscaped()
        || patterns.optionallyEscaped().anyMatch(character -> text.indexOf(character) < 0)
        || (!patterns.areAscii() && !keepsUnicode);
  }
}
