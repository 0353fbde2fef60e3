package dev.kmpscan.indicator;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** Finds the indicators in a line of a feed, and leaves out its scores and remarks. */
public final class FeedLine {
  private static final Pattern BLANKS = Pattern.compile("\\s+");
  private static final Pattern SPACED_RANGE =
      Pattern.compile("[\\p{XDigit}:.]++\\s++-\\s++(?=\\w*+[:.])[\\p{XDigit}:.]++(?![^\\s;,|])");

  /** The addresses to which a hosts file sends the names that it blocks. */
  private static final Set<String> SINKS = Set.of("0.0.0.0", "127.0.0.1", "::", "::1");

  /** The names that every hosts file has. */
  private static final Pattern LOCAL_NAME =
      Pattern.compile("local(host(\\.localdomain)?)?|broadcasthost|ip6-[a-z]+|0\\.0\\.0\\.0");

  private FeedLine() {}

  /**
   * Takes a line that has been tidied. A line with no indicator of a known kind is itself the
   * result. {@link Indicator#of} reads each result as the kind that it was found to be.
   */
  public static List<String> indicators(String line) {
    if (!StringUtils.containsAny(line, " \t\r\n;,|")) {
      return List.of(line);
    }
    if (line.equals(";") || line.startsWith("; ")) {
      return List.of();
    }
    List<String> words = List.of(BLANKS.split(line));
    if (words.size() > 1 && isHostsLine(words.get(0), words.get(1))) {
      return words.stream()
          .skip(1)
          .takeWhile(word -> !word.startsWith(";"))
          .filter(name -> !LOCAL_NAME.matcher(name).matches())
          .toList();
    }
    Matcher range = SPACED_RANGE.matcher(line);
    if (words.size() > 2 && range.lookingAt() && kindOf(range.group()) != Indicator.Kind.TEXT) {
      return List.of(range.group());
    }
    return ofComposite(line).orElseGet(() -> List.of(firstWord(words.get(0)).orElse(line)));
  }

  private static boolean isHostsLine(String first, String second) {
    return SINKS.contains(first)
        ? Hosts.isName(second) || LOCAL_NAME.matcher(second).matches()
        : first.matches("255\\.255\\.255\\.255|f[ef]\\w\\w::\\S*")
            && LOCAL_NAME.matcher(second).matches();
  }

  /** MISP joins a file's name to its digest, and a domain to its address, with a bar. */
  private static Optional<List<String>> ofComposite(String line) {
    int bar = line.indexOf('|');
    if (bar <= 0) {
      return Optional.empty();
    }
    String left = line.substring(0, bar);
    String right = line.substring(bar + 1).split("[\\s;,|]", 2)[0];
    if (Indicator.isDigest(right) && !Indicator.isDigest(left)) {
      return Optional.of(List.of(right));
    }
    return Hosts.isName(left) && Address.parse(right).isPresent()
        ? Optional.of(List.of(left, right))
        : Optional.empty();
  }

  /** A word ends at a comma, a semicolon or a bar too, but a URL may hold those. */
  private static Optional<String> firstWord(String word) {
    String cell = StringUtils.substringBefore(StringUtils.substringBefore(word, ';'), ',');
    for (String start : List.of(cell, StringUtils.substringBefore(cell, '|'))) {
      Indicator.Kind kind = kindOf(start);
      if (kind != Indicator.Kind.URL && kind != Indicator.Kind.TEXT) {
        return Optional.of(start);
      }
    }
    String url = StringUtils.stripEnd(word, ";,");
    return kindOf(url) == Indicator.Kind.URL ? Optional.of(url) : Optional.empty();
  }

  private static Indicator.Kind kindOf(String text) {
    return Indicator.of(text).kind();
  }
}
