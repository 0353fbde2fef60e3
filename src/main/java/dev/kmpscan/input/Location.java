package dev.kmpscan.input;

import org.jspecify.annotations.Nullable;

/**
 * Where a match is: first in its text, as the scanner sees it, and after {@link Text#locate} in its
 * file. Counts run from the start of the split; the driver adds what lies before. One is reused for
 * all the matches of a task.
 */
public final class Location {
  public String path = "";
  public long offset;
  public int length;
  public long lineFeeds;
  public long characters;

  /** The characters in the match, where positions are wanted; else its length in its text. */
  public int characterLength;

  /** The member of an archive that it is in, or empty. */
  public String member = "";

  /** The content of the task's earlier splits, less the offset at which this split starts. */
  public long earlierSplits;

  /** The content of this split's earlier members. */
  public long earlierMembers;

  /** The records begun in this split up to the match: 0 is one that an earlier split began. */
  public long record;

  public @Nullable String id;
  public String field = "";

  /** In the record's value; in record 0, from where this split takes it up. */
  public long position;

  /** The content bytes from the start of the task to the match. */
  public long offsetInTask() {
    return earlierSplits + earlierMembers + offset;
  }
}
