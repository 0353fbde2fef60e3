package dev.kmpscan.match.filter;

/** Rules out positions cheaply. It may let a position through in vain, but never drops a match. */
public interface Filter {
  /** Spare array bytes after the text let the filters run at full width to its end. */
  int PADDING = 4096;

  /** Long enough to judge a filter by, short enough that a bad choice costs little. */
  int STRIPE = 8192;

  String name();

  /** Rough CPU cycles per byte when nothing gets through. Only comparisons of it matter. */
  double cost();

  /** The cycles that the last call spent beyond {@link #cost}, on hits that it then dropped. */
  default double lastExtraCost() {
    return 0;
  }

  /** Shows the filter what the text is like, in case it can tune itself. */
  default void adapt(TextSample sample) {}

  /**
   * Writes the candidates in {@code [from, to)} to {@code out}, ascending, and counts them. The
   * range is at most a stripe, and the array has room for the shortest key at each of its starts.
   */
  int candidates(byte[] text, int from, int to, int[] out);
}
