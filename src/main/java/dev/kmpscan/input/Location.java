package dev.kmpscan.input;

/**
 * Where a match is: first in its text, as the scanner sees it, and after {@link Text#locate} in its
 * file. Counts run from the start of the split; the driver adds what lies before. One is reused for
 * all the matches of a task.
 */
public final class Location {
  public long offset;
  public int length;
  public long lineFeeds;
  public long characters;
}
