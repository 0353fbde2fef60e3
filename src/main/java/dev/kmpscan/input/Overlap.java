package dev.kmpscan.input;

/**
 * The overlap rule, for splits and for buffers alike. A split or buffer that ends at {@code e}
 * decides the matches that start before {@code e - reach}, and leaves later starts to the next one.
 * So every start has exactly one owner, which sees all the bytes that the match depends on.
 *
 * @param reach how many bytes after a match's first can matter: m-1 for a plain pattern of m bytes
 * @param history how many bytes before it can matter, as for word edges and snippets
 */
public record Overlap(int reach, int history) {
  /** The first start that is left undecided by the bytes before {@code offset}. */
  public long edge(long offset) {
    return Math.max(0, offset - reach);
  }
}
