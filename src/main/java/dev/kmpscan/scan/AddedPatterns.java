package dev.kmpscan.scan;

import dev.kmpscan.input.FileProgress;
import dev.kmpscan.pattern.HeapLimit;
import dev.kmpscan.pattern.PatternHistory;
import java.io.Serializable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The patterns that some file's old bytes have not been searched for. They are compiled by
 * themselves, so that those bytes cost only what this short list costs.
 */
public final class AddedPatterns implements Serializable {
  private static final long serialVersionUID = 1;

  public static final AddedPatterns NONE = new AddedPatterns(new int[0], new int[0], null);

  private final int[] generations;

  /** For each pattern of {@link #query}, its id among all patterns. They ascend. */
  private final int[] ids;

  /** Null if the added patterns are so many that searching for all is about as fast. */
  final @Nullable Query query;

  private AddedPatterns(int[] generations, int[] ids, @Nullable Query query) {
    this.generations = generations;
    this.ids = ids;
    this.query = query;
  }

  /** Those of the generations after {@code oldest}. */
  public static AddedPatterns after(int oldest, PatternHistory history, Query all, HeapLimit heap) {
    if (oldest >= history.newest()) {
      return NONE;
    }
    int[] generations =
        IntStream.range(0, all.patterns().size()).map(history::generationOf).toArray();
    int[] ids =
        IntStream.range(0, generations.length).filter(i -> generations[i] > oldest).toArray();
    boolean areFew = ids.length <= generations.length / 2;
    return new AddedPatterns(
        generations, ids, areFew ? new Query(all.patterns().only(ids), all.options(), heap) : null);
  }

  /** Whether a file that was searched for this generation has not been for the pattern. */
  boolean isNewerThan(int generation, int pattern) {
    return generation != FileProgress.ALL_PATTERNS && generations[pattern] > generation;
  }

  int idAmongAll(int pattern) {
    return ids[pattern];
  }
}
