package dev.kmpscan.options;

import dev.kmpscan.diagnostic.UsageException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.TemporalAccessor;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses the times of {@code --modified-after} and {@code --modified-before}. */
public final class Times {
  private static final Pattern AGE = Pattern.compile("(\\d{1,9})([smhdw])");

  private static final Map<String, Duration> UNITS =
      Map.of(
          "s",
          Duration.ofSeconds(1),
          "m",
          Duration.ofMinutes(1),
          "h",
          Duration.ofHours(1),
          "d",
          Duration.ofDays(1),
          "w",
          Duration.ofDays(7));

  private Times() {}

  /** An ISO date or time, which is in UTC unless it has a zone, or an age such as {@code 36h}. */
  public static Instant parse(String text, Instant now) {
    Matcher age = AGE.matcher(text);
    if (age.matches()) {
      return now.minus(
          Objects.requireNonNull(UNITS.get(age.group(2)))
              .multipliedBy(Long.parseLong(age.group(1))));
    }
    String iso = text.replaceFirst(" ", "T");
    try {
      TemporalAccessor time =
          DateTimeFormatter.ISO_DATE_TIME.parseBest(
              iso.length() > "2026-01-31".length() ? iso : iso + "T00:00",
              ZonedDateTime::from,
              LocalDateTime::from);
      return Instant.from(
          time instanceof LocalDateTime local ? local.atOffset(ZoneOffset.UTC) : time);
    } catch (DateTimeParseException e) {
      throw new UsageException(
          "'" + text + "' is not a time such as 2026-01-31, 2026-01-31T06:00+01:00, 36h or 7d");
    }
  }

  /** The option keeps the text, so that a retry of a run with an age has the same options. */
  static String check(String text) {
    parse(text, Instant.EPOCH);
    return text;
  }
}
