package dev.kmpscan.result;

/**
 * How many lines or records a cleaned corpus has kept, and how many it has dropped for their
 * matches.
 */
public record Tally(long kept, long dropped) {
  public static final Tally NONE = new Tally(0, 0);

  public Tally plus(Tally other) {
    return new Tally(kept + other.kept, dropped + other.dropped);
  }
}
