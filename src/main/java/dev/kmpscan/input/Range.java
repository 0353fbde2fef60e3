package dev.kmpscan.input;

/**
 * The matches that a text owns: those that start from {@code from} and before {@code edge}. All are
 * offsets in the text.
 *
 * @param origin the offset of the first byte that is read. It lies before {@code from} by the
 *     overlap's history
 * @param last whether no other text takes over at the edge, so that this one owns the later starts
 *     too
 * @param reported matches that end at or before this offset were reported by an earlier run
 */
public record Range(long origin, long from, long edge, boolean last, long reported) {
  /** All of a text whose length is not known. */
  public static final Range WHOLE = new Range(0, 0, Long.MAX_VALUE, true, 0);

  /** All of a text that an earlier run has searched. */
  public static final Range OLD = new Range(0, 0, Long.MAX_VALUE, true, FileProgress.ALL_BYTES);
}
