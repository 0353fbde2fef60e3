package dev.kmpscan.scan;

import dev.kmpscan.input.Detail;

/**
 * What is worked out for each match besides its offset. What is not asked for costs nothing.
 *
 * @param wanted a bit for each {@link Detail}, since the cursor tests them at every match
 * @param snippet the characters of context on each side, or {@link #NO_SNIPPET}
 */
public record MatchDetail(int wanted, int snippet) {
  public static final int NO_SNIPPET = -1;
  public static final MatchDetail NONE = new MatchDetail(0, NO_SNIPPET);

  public MatchDetail(boolean lines, boolean characters, int snippet) {
    this(NONE.with(Detail.LINES, lines).with(Detail.CHARACTERS, characters).wanted, snippet);
  }

  public boolean has(Detail detail) {
    return (wanted & detail.bit()) != 0;
  }

  public MatchDetail with(Detail detail, boolean isWanted) {
    return isWanted ? new MatchDetail(wanted | detail.bit(), snippet) : this;
  }

  public MatchDetail and(MatchDetail other) {
    return new MatchDetail(wanted | other.wanted, Math.max(snippet, other.snippet));
  }

  /** The most characters that are shown on one side of a match. */
  int context() {
    return Math.max(Math.max(snippet, 0), has(Detail.LINE_TEXT) ? Line.CONTEXT : 0);
  }
}
