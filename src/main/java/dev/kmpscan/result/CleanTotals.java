package dev.kmpscan.result;

/**
 * How many lines or records a cleaned corpus has kept, and how many it has dropped for their
 * matches.
 */
public record CleanTotals(long kept, long dropped) {
  public static final CleanTotals NONE = new CleanTotals(0, 0);

  public CleanTotals plus(CleanTotals other) {
    return new CleanTotals(kept + other.kept, dropped + other.dropped);
  }
}
