package dev.kmpscan.api;

import dev.kmpscan.match.PrefixFunction;
import java.util.Arrays;

/**
 * A pattern's prefix function, which is the table that KMP searches with, and the properties of the
 * pattern that can be read from it. A character is a Unicode code point. Instances are immutable.
 */
public final class PrefixTable {
  private final int[] pattern;
  private final int[] borders;

  private PrefixTable(int[] pattern) {
    this.pattern = pattern;
    this.borders = PrefixFunction.of(pattern);
  }

  /** The table of a pattern, which cannot be empty. */
  public static PrefixTable of(CharSequence pattern) {
    if (pattern.isEmpty()) {
      throw new IllegalArgumentException("a pattern cannot be empty");
    }
    return new PrefixTable(pattern.codePoints().toArray());
  }

  /** The number of characters in the pattern. */
  public int length() {
    return pattern.length;
  }

  /**
   * The length of the longest proper prefix that is also a suffix of the pattern's first {@code
   * index + 1} characters.
   */
  public int get(int index) {
    return borders[index];
  }

  /** {@link #get} for every index. */
  public int[] toArray() {
    return borders.clone();
  }

  /** The smallest shift at which the pattern agrees with itself: 3 for {@code abcab}. */
  public int period() {
    return pattern.length - borders[pattern.length - 1];
  }

  /** The shortest text whose copies make the pattern: {@code abc} for {@code abcabcabc}. */
  public String shortestRepeatedUnit() {
    return new String(pattern, 0, pattern.length % period() == 0 ? period() : pattern.length);
  }

  /** The fewest characters to put in front to make a palindrome: 3 for {@code abcd}. */
  public int palindromePadding() {
    // A prefix that is also a suffix of the reversed pattern is a palindrome, so this runs KMP over
    // the reversed pattern. The usual method builds the table of pattern + separator + reversal,
    // but the pattern might contain any separator.
    int matched = 0;
    for (int i = pattern.length - 1; i >= 0; i--) {
      while (matched > 0 && pattern[i] != pattern[matched]) {
        matched = borders[matched - 1];
      }
      matched += pattern[i] == pattern[matched] ? 1 : 0;
    }
    return pattern.length - matched;
  }

  /**
   * The shortest palindrome made by putting characters in front of the pattern: {@code dcbabcd} for
   * {@code abcd}.
   */
  public String shortestPalindrome() {
    StringBuilder palindrome = new StringBuilder();
    for (int i = 1, padding = palindromePadding(); i <= padding; i++) {
      palindrome.appendCodePoint(pattern[pattern.length - i]);
    }
    return palindrome.append(new String(pattern, 0, pattern.length)).toString();
  }

  @Override
  public String toString() {
    return Arrays.toString(borders);
  }
}
