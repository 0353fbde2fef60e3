package dev.kmpscan.input;

import org.jspecify.annotations.Nullable;

/**
 * Where a match is. The scanner fills in its place in its text, and {@link Text#locate} turns that
 * into its place in the file. Counts run from the start of the split, and the driver adds what lies
 * before. One instance is reused for all the matches of a task.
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

  /** The record's number within this split. Record 0 is the one that an earlier split began. */
  public long record;

  public @Nullable String id;
  public String field = "";

  /** The position in the record's value. In record 0, it counts from where this split took over. */
  public long position;

  /** The content bytes from the start of the task to the match. */
  public long offsetInTask() {
    return earlierSplits + earlierMembers + offset;
  }
}
