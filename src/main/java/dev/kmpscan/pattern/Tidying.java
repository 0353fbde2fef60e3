package dev.kmpscan.pattern;

import dev.kmpscan.check.ListCheck;
import dev.kmpscan.text.WordCharacters;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * Implements {@code --tidy-patterns}: it trims a pattern, drops its comment and undoes defanging.
 */
final class Tidying {
  private static final Pattern COMMENT = Pattern.compile("(?<![^\\s\\p{Z}])#[^\n]*");
  private static final Pattern DOT = Pattern.compile("(?i)\\[\\.]|\\(\\.\\)|\\{\\.}|\\[dot]");
  private static final Pattern AT = Pattern.compile("(?i)\\[(?:@|at)]");
  private static final Pattern HXXP = Pattern.compile("(?i)\\bhxxp(?=s?\\b)");

  private Tidying() {}

  /** Returns an empty string if the pattern is only a comment or white space. */
  static String tidy(String pattern) {
    // Most patterns have no comment and are not defanged, and the expressions are slow.
    if (!StringUtils.containsAny(pattern, "#[({")
        && !StringUtils.containsIgnoreCase(pattern, "hxxp")) {
      return trim(pattern);
    }
    String text = trim(COMMENT.matcher(trim(pattern)).replaceAll(""));
    if (ListCheck.hasBaseClasses(text)) {
      return text;
    }
    text =
        AT.matcher(DOT.matcher(text).replaceAll("."))
            .replaceAll("@")
            .replace("[:]", ":")
            .replace("[://]", "://");
    return HXXP.matcher(text).replaceAll(found -> found.group().equals("HXXP") ? "HTTP" : "http");
  }

  private static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && WordCharacters.isInvisible(text.codePointAt(from))) {
      from = text.offsetByCodePoints(from, 1);
    }
    while (from < to && WordCharacters.isInvisible(text.codePointBefore(to))) {
      to = text.offsetByCodePoints(to, -1);
    }
    return text.substring(from, to);
  }
}
