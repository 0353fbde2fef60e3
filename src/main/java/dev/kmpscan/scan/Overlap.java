package dev.kmpscan.scan;

import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.text.Encoding;
import java.util.List;

/**
 * The overlap rule, for splits and for buffers alike. Whoever holds the bytes up to {@code e}
 * decides the matches that start before {@code e - reach}, and leaves the later starts to the next.
 * Every start so has one owner, who sees all that the match depends on.
 *
 * @param reach how far past its start a match can depend on: m-1 for a plain pattern of m bytes
 * @param history how far before its start
 */
record Overlap(int reach, int history) {
  static Overlap of(List<KeyCursor.Plan> keyCursors, Options options, MatchDetail detail) {
    int longest = keyCursors.stream().mapToInt(KeyCursor.Plan::longestMatch).max().orElse(1);
    boolean readsCharacters =
        options.get(ScanOptions.WORD)
            || !detail.equals(MatchDetail.NONE)
            || keyCursors.stream().anyMatch(KeyCursor.Plan::transcodes);
    // The snippet, a character for word edges, and one more to tell where that one starts.
    int context =
        readsCharacters ? (Math.max(detail.snippet(), 0) + 2) * Encoding.LONGEST_CHARACTER : 0;
    return new Overlap(longest - 1 + context, context);
  }

  /** The first start that is left undecided by the bytes before {@code offset}. */
  long edge(long offset) {
    return Math.max(0, offset - reach);
  }
}
