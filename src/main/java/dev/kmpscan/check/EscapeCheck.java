package dev.kmpscan.check;

import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.text.EncodingDetector;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Says when the escapes of JSON, or the quotes of CSV, may hide a pattern in a file's bytes. */
record EscapeCheck(String path, EscapedCharacters patterns, boolean comparesWords) {
  private static final Pattern JSON = Pattern.compile("[\\s\\[]*+(?:\\{\\s*+|(?<=[\\s\\[]))\"");

  /**
   * An object after a prefix, as logs have it, also where the object is quoted. A line that is
   * indented, or that assigns the object to a name, is more likely source code.
   */
  private static final Pattern JSON_IN_LINE =
      Pattern.compile("(?m)^(?![\\s#/*]).*?(?<!= |[(,:] \\[)\\{ ?(\\\\?\"|\"\")[^\"\\n]*?\\1 ?:");

  /** For a head that shows such an escape. */
  Optional<Warning> ofHead(String head) {
    byte[] bytes = head.getBytes(StandardCharsets.ISO_8859_1);
    // The search is much quicker than telling the format, and most heads have no such escape.
    if (!search(true).finds(bytes, 0, bytes.length)) {
      return Optional.empty();
    }
    return causeIn(head)
        .filter(cause -> search(cause == Cause.CSV_ESCAPES).finds(bytes, 0, bytes.length))
        .map(cause -> cause.about(path));
  }

  /** A watch over the rest of a file, if its head leaves it open that there is such an escape. */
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

  /** A watch over decoded values, each of which may be JSON itself. */
  Optional<EscapeWatch> watchValues(Consumer<Warning> warnings) {
    Runnable warn = () -> warnings.accept(Cause.JSON_IN_VALUE.about(path));
    return patterns.mayBeEscaped()
        ? Optional.of(new EscapeWatch(new EscapeSearch(patterns, false, false), true, warn))
        : Optional.empty();
  }

  private EscapeSearch search(boolean isCsv) {
    return new EscapeSearch(patterns, isCsv, comparesWords && !isCsv);
  }

  /** The warning that an escape would get. It follows from the head alone, so all splits agree. */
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

  /** A writer of JSON that leaves one slash, or one character beyond ASCII, as it is leaves all. */
  private boolean mayEscapeLater(Excerpt head) {
    String text = head.latin1();
    boolean keepsSlashes = text.indexOf('/') >= 0 && !text.contains("\\/");
    boolean keepsUnicode = !EncodingDetector.isAscii(head.bytes()) && !text.contains("\\u");
    return patterns.mustBeEscaped()
        || (patterns.contains('/') && !keepsSlashes)
        || (!patterns.areAscii() && !keepsUnicode);
  }
}
