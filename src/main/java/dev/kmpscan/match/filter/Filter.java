package dev.kmpscan.match.filter;

import java.util.Map;

/**
 * A prefilter, which cheaply finds the candidates: the positions where a match may start. It may
 * report false positives, but it never misses a match.
 */
public interface Filter {
  /**
   * With this many spare bytes in the array after the text, filters can use their fast loops right
   * to the end of the text.
   */
  int PADDING = 4096;

  /**
   * The bytes that are filtered in one call. A stripe is long enough to measure a filter on, and
   * short enough that choosing the wrong filter costs little.
   */
  int STRIPE = 8192;

  String name();

  /**
   * Estimates the CPU cycles per byte on text with no candidates. It is only used to compare
   * filters.
   */
  double cost();

  /**
   * Estimates the cycles that the last call spent beyond {@link #cost}, on positions that passed a
   * first test and were then rejected.
   */
  default double lastExtraCost() {
    return 0;
  }

  /**
   * Adds the bytes that it has covered since the last call, under the name of the code that ran.
   */
  default void drainUsage(long covered, Map<String, Long> bytesByFilter) {
    bytesByFilter.merge(name(), covered, Long::sum);
  }

  /** Lets the filter tune itself to the byte frequencies of the text. */
  default void adapt(TextSample sample) {}

  /**
   * Writes the candidates in {@code [from, to)} to {@code out} in ascending order, and returns
   * their number. The range must be at most one stripe, and the shortest key must fit in {@code
   * text} at every start in it.
   */
  int candidates(byte[] text, int from, int to, int[] out);
}
