package dev.kmpscan.input;

/**
 * The overlap rule, for splits and for buffers alike. Whoever holds the bytes up to {@code e}
 * decides the matches that start before {@code e - reach}, and leaves the later starts to the next.
 * Every start so has one owner, who sees all that the match depends on.
 *
 * @param reach how far past its start a match can depend on: m-1 for a plain pattern of m bytes
 * @param history how far before its start
 */
public record Overlap(int reach, int history) {
  /** The first start that is left undecided by the bytes before {@code offset}. */
  public long edge(long offset) {
    return Math.max(0, offset - reach);
  }
}
