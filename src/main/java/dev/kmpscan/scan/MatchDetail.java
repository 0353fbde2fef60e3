package dev.kmpscan.scan;

import java.io.Serializable;

/**
 * What is worked out for each match besides its offset. What is not asked for costs nothing.
 *
 * @param snippet characters of context on each side, or {@link #NO_SNIPPET}
 * @param positions the characters before and in the match, in its text
 * @param ids those of records
 * @param labels whether a match is given once for each label of its pattern
 */
public record MatchDetail(
    boolean lines,
    boolean characters,
    int snippet,
    boolean positions,
    boolean ids,
    boolean labels,
    boolean lineText)
    implements Serializable {
  public static final int NO_SNIPPET = -1;
  public static final MatchDetail NONE = new MatchDetail(false, false, NO_SNIPPET);

  public MatchDetail(boolean lines, boolean characters, int snippet) {
    this(lines, characters, snippet, false, false, false, false);
  }

  /** The most characters that are shown on a side of a match. */
  int context() {
    return Math.max(Math.max(snippet, 0), lineText ? Line.CONTEXT : 0);
  }
}
