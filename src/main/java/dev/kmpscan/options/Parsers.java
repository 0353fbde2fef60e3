package dev.kmpscan.options;

import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.text.Encoding;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.math.NumberUtils;

/** Parsers that turn what a user wrote into an option's value, or say what is wrong with it. */
final class Parsers {
  private static final Pattern SIZE = Pattern.compile("(\\d{1,18})(?:([kmgt])(?:i?b)?|b)?");

  private Parsers() {}

  static Boolean bool(String text) {
    return Boolean.valueOf(oneOf(text, List.of("true", "false")));
  }

  static <E extends Enum<E>> Function<String, E> choice(Class<E> type) {
    return text -> Enum.valueOf(type, oneOf(text, names(type)).toUpperCase(Locale.ROOT));
  }

  static List<String> names(Class<? extends Enum<?>> type) {
    return Stream.of(type.getEnumConstants())
        .map(value -> value.name().toLowerCase(Locale.ROOT))
        .toList();
  }

  /**
   * Parses a whole number from {@code least} to {@code most}. {@code rule} is the error message for
   * one out of range.
   */
  static Function<String, Long> number(long least, long most, String rule) {
    return text -> {
      long value;
      try {
        value = Long.parseLong(text);
      } catch (NumberFormatException e) {
        throw new UsageException("'" + text + "' is not a whole number");
      }
      if (value < least || value > most) {
        throw new UsageException(rule);
      }
      return value;
    };
  }

  static Double share(String text) {
    double share = NumberUtils.toDouble(text, -1);
    if (Double.isNaN(share) || share < 0 || share > 1) {
      throw new UsageException("'" + text + "' is not a share from 0 to 1, such as 0.5");
    }
    return share;
  }

  static Long splitSize(String text) {
    long size = size(text);
    if (size == 0) {
      throw new UsageException("a split holds at least 1 byte");
    }
    return size;
  }

  /** Parses a size in bytes, such as {@code 7}, {@code 64k} or {@code 128m}. */
  static Long size(String text) {
    Matcher size = SIZE.matcher(text.toLowerCase(Locale.ROOT));
    if (size.matches()) {
      long number = Long.parseLong(size.group(1));
      int shift = size.group(2) == null ? 0 : 10 * ("kmgt".indexOf(size.group(2)) + 1);

      if (number <= Long.MAX_VALUE >> 1 >> shift) {
        return number << shift;
      }
    }
    throw new UsageException("'" + text + "' is not a size such as 7, 64k or 128m");
  }

  /** The standard name of an encoding that can be searched. */
  static String encoding(String name) {
    try {
      return Encoding.named(name).name();
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }

  private static String oneOf(String text, List<String> names) {
    if (!names.contains(text.toLowerCase(Locale.ROOT))) {
      throw new UsageException("'" + text + "' is not one of " + String.join(", ", names));
    }
    return text;
  }
}
