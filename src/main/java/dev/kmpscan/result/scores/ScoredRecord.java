package dev.kmpscan.result.scores;

import dev.kmpscan.input.Extents;
import dev.kmpscan.result.FilePart;
import dev.kmpscan.result.statistics.Sample;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The matches of one record, summed up by n-gram and by label.
 *
 * @param ngrams the distinct ones that it has, in the order of their first matches
 * @param pairs one for each label of those n-grams, in the same order
 * @param evidence the match that first brought a pair up to {@code --min-coverage}, or null if none
 *     did
 */
public record ScoredRecord(
    FilePart part,
    Extents.Extent extent,
    List<Ngram> ngrams,
    List<Pair> pairs,
    @Nullable Evidence evidence) {

  /** An n-gram counts if one of its pairs does. */
  public record Ngram(int pattern, long matches, boolean counts) {}

  /**
   * What a record has of one label.
   *
   * @param ngrams how many of the label's distinct n-grams it has, out of {@code labelNgrams}
   * @param coverage the share of the label's words that lie in those n-grams
   * @param counts whether that reaches {@code --min-coverage}
   */
  public record Pair(
      int label, long matches, int ngrams, int labelNgrams, double coverage, boolean counts) {}

  /** {@code sample} is taken only for a report. */
  public record Evidence(long offsetInTask, @Nullable Sample sample) {}

  /** Whether any of its matches counts. */
  public boolean counts() {
    return evidence != null;
  }

  /** The number of its matches that count. */
  public long matches() {
    return ngrams.stream().filter(Ngram::counts).mapToLong(Ngram::matches).sum();
  }

  public long ignoredMatches() {
    return ngrams.stream().mapToLong(Ngram::matches).sum() - matches();
  }

  public Stream<Pair> countingPairs() {
    return pairs.stream().filter(Pair::counts);
  }
}
