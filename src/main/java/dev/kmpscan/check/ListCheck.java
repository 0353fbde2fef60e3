package dev.kmpscan.check;

import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.text.WordCharacters;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * Checks the lines of a pattern file for text that its author did not mean to search for. Each
 * cause gives one warning, which names the first such line and counts the others.
 */
public final class ListCheck {
  /** Enough lines to tell a table from a list that happens to have commas. */
  private static final int OPENING_LINES = 20;

  private static final Pattern DEFANGED =
      Pattern.compile("(?i)\\[(?:[.:@]|dot|at|://)]|\\(\\.\\)|\\{\\.}|\\bhxxps?(?=[:\\[])");
  private static final Pattern BASE_CLASSES =
      Pattern.compile(
          "(?=.*\\[)(?:[ACGTUN]|\\[[ACGTU]{2,4}])++|(?=.*\\[)(?:[acgtun]|\\[[acgtu]{2,4}])++");
  private static final Pattern COMMENT = Pattern.compile("\\s*+#(?:[\\s#]|$)");
  private static final Pattern TRAILING_COMMENT = Pattern.compile("\\S\\s++#\\s");
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
  private static final Pattern HEADER =
      Pattern.compile(
          "(?:\"|[A-Za-z_][\\w .()/-]*+)(?:([,;\\t])(?: ?\"|[A-Za-z_][\\w .()/-]*+))++");

  private record Finding(long line, long count) {}

  private final String name;
  private final String unit;
  private final Charset charset;
  private final Map<Cause, Finding> findings = new EnumMap<>(Cause.class);
  private final List<String> opening = new ArrayList<>();
  private final boolean tidied;
  private final boolean readsIndicators;
  private final boolean loose;
  private final boolean isBenchmark;
  private long openingLine;
  private boolean hasEastAsianText;

  public ListCheck(String name, Charset charset, Options options) {
    this.tidied = options.tidiesPatterns();
    this.readsIndicators = options.get(ScanOptions.INDICATORS);
    this.loose = options.comparesWords();
    this.isBenchmark = options.has(ScanOptions.NGRAM);
    this.name = name;
    this.unit = options.get(ScanOptions.PATTERN_FORMAT).unit();
    this.charset = charset;
  }

  /**
   * Checks a pattern that was given as an argument. Plain spaces at its ends are taken as intended.
   */
  public static Optional<Warning> ofArgument(String pattern) {
    String visible =
        pattern.strip().equals(pattern)
            ? pattern
            : pattern.replaceAll("^[ \t\n]+|(?<![ \t\n])[ \t\n]+$", "");
    if (visible.length() > 1 && isPadded(visible)) {
      return Optional.of(Cause.PADDED_PATTERN.about(subject(pattern)));
    }
    if (hasBaseClasses(pattern)) {
      return Optional.of(Cause.BASE_CLASSES.about(subject(pattern)));
    }
    return isDefanged(pattern)
        ? Optional.of(Cause.DEFANGED_PATTERN.about(subject(pattern)))
        : Optional.empty();
  }

  /**
   * Whether a pattern is a motif such as {@code [AT][AT]G}, which must not be mistaken for a
   * defanged {@code [at]}.
   */
  public static boolean hasBaseClasses(String pattern) {
    return pattern.indexOf('[') >= 0 && BASE_CLASSES.matcher(pattern).matches();
  }

  /** Checks a line of a plain list. The line must not be empty. */
  public void addLine(String line, long number) {
    boolean hasHash = line.indexOf('#') >= 0;
    if (hasHash && COMMENT.matcher(line).lookingAt()) {
      note(Cause.COMMENT_LINE, number);
      return;
    }
    if (opening.size() < OPENING_LINES) {
      openingLine = opening.isEmpty() ? number : openingLine;
      opening.add(line);
    }
    if (!charset.equals(StandardCharsets.UTF_8) && isNarrow(line)) {
      note(Cause.NARROW_LINE, number);
    } else if (hasHash && TRAILING_COMMENT.matcher(line).find()) {
      note(Cause.TRAILING_COMMENT, number);
    } else {
      addValue(line, number);
    }
  }

  /** Checks a value before it is tidied. The value must not be empty. */
  public void addValue(String value, long line) {
    if (isDefanged(value)) {
      note(Cause.DEFANGED_PATTERN, line);
    } else if (isPadded(value)) {
      note(Cause.PADDED_PATTERN, line);
    } else if (!loose && hasOddSpace(value)) {
      note(Cause.ODD_SPACE, line);
    }
  }

  /** Checks a pattern after it is tidied, for the mistakes that tidying does not fix. */
  public void addPattern(String pattern, long line) {
    if (hasBaseClasses(pattern)) {
      count(Cause.BASE_CLASSES, line);
    } else if (!isBenchmark) {
      FeedSyntax.causeIn(pattern)
          .filter(cause -> !readsIndicators || cause == Cause.STIX_PATTERN)
          .ifPresent(cause -> count(cause, line));
    }
  }

  public List<Warning> warnings() {
    Optional<String> format = format();
    if (format.isPresent()) {
      return List.of(
          Cause.STRUCTURED_LIST.about(
              name + ": line " + openingLine,
              format.get(),
              format.get().replace(" Lines", "L").toLowerCase(Locale.ROOT)));
    }
    List<Warning> warnings = new ArrayList<>();
    findings.forEach(
        (cause, found) -> {
          String others =
              found.count() == 1
                  ? ""
                  : String.format(Locale.ROOT, " and %,d more", found.count() - 1);
          warnings.add(
              cause.about(name + ": " + unit + " " + found.line() + others, charset.name()));
        });
    return warnings;
  }

  private void note(Cause cause, long line) {
    if ((tidied && cause != Cause.NARROW_LINE && cause != Cause.ODD_SPACE)
        || (loose && cause == Cause.PADDED_PATTERN)) {
      return;
    }
    count(cause, line);
  }

  private void count(Cause cause, long line) {
    findings.merge(
        cause, new Finding(line, 1), (first, next) -> new Finding(first.line(), first.count() + 1));
  }

  private Optional<String> format() {
    if (opening.isEmpty()) {
      return Optional.empty();
    }
    if (opening.get(0).startsWith(">")
        && opening.size() > 1
        && opening.get(1).matches("[A-Za-z*-]+\\s*")) {
      return Optional.of("FASTA");
    }
    if (opening.stream()
        .allMatch(line -> line.startsWith("{\"") && line.stripTrailing().endsWith("}"))) {
      return Optional.of("JSON Lines");
    }
    return isTable() ? Optional.of("CSV") : Optional.empty();
  }

  /**
   * Whether the first lines look like CSV: they have equally many cells, and either a header or a
   * file name such as {@code .csv}.
   */
  private boolean isTable() {
    List<String> rows =
        opening.stream().map(line -> QUOTED.matcher(line).replaceAll("\"")).toList();
    boolean named = CsvShape.isNamed(name);
    if (rows.stream().allMatch(row -> row.startsWith("\"") && row.endsWith("\""))) {
      return named || rows.size() > 1;
    }
    return (named || (rows.size() > 1 && HEADER.matcher(rows.get(0)).matches()))
        && ",;\t"
            .chars()
            .anyMatch(
                delimiter ->
                    rows.get(0).indexOf(delimiter) >= 0
                        && rows.stream()
                                .map(row -> row.chars().filter(c -> c == delimiter).count())
                                .distinct()
                                .count()
                            == 1);
  }

  /**
   * Whether a line of a UTF-16 or UTF-32 list is really UTF-8. The bytes of a short Chinese word
   * can look like UTF-8 too, so a list with East Asian text needs a longer run.
   */
  private boolean isNarrow(String line) {
    String narrow = new String(line.getBytes(charset), StandardCharsets.UTF_8).split("\r?\n", 2)[0];
    boolean found =
        narrow.length() >= (hasEastAsianText || opening.size() == 1 ? 10 : 3)
            && narrow.chars().allMatch(c -> c >= ' ' && c != 0xfffd);
    hasEastAsianText |= !found && line.chars().anyMatch(c -> c >= 0x3000);
    return found;
  }

  private static String subject(String pattern) {
    return "the pattern '"
        + (pattern.length() > 80 ? pattern.substring(0, 80) + "…" : pattern)
        + "'";
  }

  private static boolean isDefanged(String pattern) {
    return StringUtils.containsAny(pattern, "[({:")
        && DEFANGED.matcher(pattern).find()
        && !hasBaseClasses(pattern);
  }

  /**
   * Looks inside a pattern for the no-break spaces, zero-width spaces and soft hyphens that copied
   * text often has.
   */
  private static boolean hasOddSpace(String pattern) {
    return StringUtils.containsAny(
        StringUtils.substring(pattern, 1, -1), "\u00a0\u00ad\u200b\u202f");
  }

  private static boolean isPadded(String pattern) {
    return WordCharacters.isInvisible(pattern.codePointAt(0))
        || WordCharacters.isInvisible(pattern.codePointBefore(pattern.length()));
  }
}
