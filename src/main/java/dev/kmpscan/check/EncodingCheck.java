package dev.kmpscan.check;

import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.text.Encoding;
import dev.kmpscan.text.EncodingDetector;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Warns when all or part of a file is not in the encoding that it is read in. It advises {@code
 * --encoding} only if that encoding fits all the bytes seen, so that following the advice does not
 * cause the opposite warning. Here "wide" means UTF-16 or UTF-32, and "narrow" means one byte for
 * each ASCII character.
 */
record EncodingCheck(
    String path, Encoding assumed, boolean hasMark, PatternTraits patterns, boolean searchesWide) {
  /**
   * The magic numbers of Windows event logs, registry hives, programs, Office documents, dumps and
   * shortcuts. Their strings are UTF-16, but the head may not contain any.
   */
  private static final List<String> WINDOWS_FORMATS =
      List.of("ElfFile\0", "regf", "MZ", "\320\317\21\340", "MDMP", "PAGEDU", "L\0\0\0\1\24\2");

  /**
   * Matches ASCII text in UTF-16 of either byte order. Shorter runs are common in tables of
   * numbers.
   */
  private static final Pattern WIDE_ASCII =
      Pattern.compile("(?:[\\t\\n\\r -~]\\x00){6,}+|\\r\\x00\\n\\x00");

  /**
   * Matches narrow text. Wide text hardly ever has this many ASCII bytes in a row with a separator
   * among them.
   */
  private static final Pattern NARROW_ASCII =
      Pattern.compile("(?s)(?=.{0,31}[ ,\\n])[\\t\\n\\r -~]{32}|[\\r -~]{5}\\n\\z");

  Optional<Warning> ofHead(Excerpt head) {
    if (assumed.unit() > 1) {
      Optional<Warning> wrong = hasMark ? Optional.empty() : wrongEncoding(head);
      return wrong.or(() -> isMixed(head, assumed.unit()) ? partlyNarrow() : Optional.empty());
    }
    return (hasMark ? Optional.<Warning>empty() : wrongEncoding(head))
        .or(() -> isWindowsFormat(head) || hasWideAscii(head) ? partlyWide() : Optional.empty())
        .or(() -> notUtf8(head));
  }

  Optional<Warning> ofTail(Excerpt tail) {
    if (assumed.unit() > 1) {
      return NARROW_ASCII.matcher(tail.latin1()).find() ? partlyNarrow() : Optional.empty();
    }
    if (hasWideAscii(tail)) {
      return partlyWide();
    }
    return patterns.isAscii() ? Optional.empty() : notUtf8(fromFirstCharacter(tail));
  }

  private Optional<Warning> wrongEncoding(Excerpt head) {
    Optional<String> wide =
        head.isText() ? Optional.empty() : EncodingDetector.utf16Or32(head.bytes());
    if (wide.isPresent()) {
      return wide.filter(name -> !assumed.name().startsWith(name))
          .filter(
              name -> !isWindowsFormat(head) && !isMixed(head, name.startsWith("UTF-32") ? 4 : 2))
          .filter(name -> !(searchesWide && name.equals("UTF-16LE") && assumed.isUtf8()))
          .map(this::looksLike);
    }
    if (assumed.isUtf8() || hasWideAscii(head)) {
      return Optional.empty();
    }
    boolean hidden =
        EncodingDetector.isAscii(head.bytes())
            ? !assumed.extendsAscii()
            : head.isUtf8() && (!patterns.isAscii() || !assumed.extendsAscii());
    return hidden ? Optional.of(looksLike("UTF-8")) : Optional.empty();
  }

  private Optional<Warning> notUtf8(Excerpt excerpt) {
    return assumed.isUtf8()
            && !patterns.isAscii()
            && !(searchesWide && !excerpt.isText())
            && !excerpt.isUtf8()
        ? Optional.of(Cause.NOT_UTF_8.about(path))
        : Optional.empty();
  }

  private Optional<Warning> partlyWide() {
    return searchesWide ? Optional.empty() : Optional.of(Cause.PARTLY_WIDE.about(path));
  }

  private Optional<Warning> partlyNarrow() {
    return Optional.of(
        Cause.PARTLY_NARROW.about(
            path, assumed.name(), hasMark ? "--wide --raw" : "--wide without --encoding"));
  }

  private Warning looksLike(String name) {
    String advice = name.equals(EncodingDetector.SOME_UTF_16) ? "UTF-16LE or UTF-16BE" : name;
    return Cause.WRONG_ENCODING.about(path, assumed.name(), name, advice);
  }

  /**
   * Whether wide text with {@code unit} bytes to a code unit is mixed with narrow text, or starts
   * at both even and odd offsets.
   */
  private static boolean isMixed(Excerpt head, int unit) {
    return NARROW_ASCII.matcher(head.latin1()).find()
        || (unit == 2
            && WIDE_ASCII
                    .matcher(head.latin1())
                    .results()
                    .map(run -> run.start() % 2)
                    .distinct()
                    .count()
                > 1);
  }

  private static boolean hasWideAscii(Excerpt excerpt) {
    return !excerpt.isText() && WIDE_ASCII.matcher(excerpt.latin1()).find();
  }

  private static boolean isWindowsFormat(Excerpt head) {
    return !head.isText() && WINDOWS_FORMATS.stream().anyMatch(head.latin1()::startsWith);
  }

  /** Drops the UTF-8 continuation bytes that a tail may start with. */
  private static Excerpt fromFirstCharacter(Excerpt tail) {
    byte[] bytes = tail.bytes();
    int from = 0;
    while (from < Math.min(bytes.length, Encoding.LONGEST_CHARACTER - 1)
        && (bytes[from] & 0xc0) == 0x80) {
      from++;
    }
    return Excerpt.of(Arrays.copyOfRange(bytes, from, bytes.length), false);
  }
}
