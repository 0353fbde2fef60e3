package dev.kmpscan.result.collector;

import dev.kmpscan.options.Options;
import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.result.SplitStart;
import dev.kmpscan.result.scores.ScoredRecord;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * For the report: in how many records each n-gram occurs, and how well each label is covered at
 * best. It takes the pairs below {@code --min-coverage} too, since they help to choose that value.
 */
public record ScoreStatistics() implements Collector.Summing<ScoreStatistics.Kept> {
  /**
   * What some tasks have found.
   *
   * @param records by n-gram
   * @param coverages by label, as the bits of a double, which are ordered as the values are
   */
  public record Kept(PatternCounts records, PatternCounts coverages) implements Serializable {}

  @Override
  public Intake intake(Options options) {
    return Intake.ALL_RECORDS;
  }

  @Override
  public Task<Kept> newTask(Context context) {
    long[] records = new long[context.patterns().size()];
    long[] coverages = new long[context.patterns().labels().size()];
    return new Task<>() {
      @Override
      public Next collect(ScoredRecord record) {
        record.ngrams().forEach(ngram -> records[ngram.pattern()]++);
        for (ScoredRecord.Pair pair : record.pairs()) {
          coverages[pair.label()] =
              Math.max(coverages[pair.label()], Double.doubleToLongBits(pair.coverage()));
        }
        return Next.MATCH;
      }

      @Override
      public Optional<Kept> finish() {
        return Optional.of(new Kept(PatternCounts.of(records), PatternCounts.of(coverages)));
      }
    };
  }

  @Override
  public Merger<Kept> newMerger(Context context) {
    return new Totals(context.patterns());
  }

  @Override
  public Kept zero() {
    return new Kept(PatternCounts.of(new long[0]), PatternCounts.of(new long[0]));
  }

  @Override
  public Kept sum(Kept left, Kept right) {
    return new Kept(
        left.records.plus(right.records), left.coverages.combine(right.coverages, Math::max));
  }

  /** Those of the whole run. */
  public final class Totals implements Merger<Kept> {
    private final Patterns patterns;
    private Kept all = zero();

    private Totals(Patterns patterns) {
      this.patterns = patterns;
    }

    @Override
    public void add(Kept kept, SplitStart start) {
      all = sum(all, kept);
    }

    public NamedCounts recordsByNgram() {
      return new NamedCounts(all.records.toArray(patterns.size()), patterns::text);
    }

    /**
     * The best coverage of each label, by the name of its list. It is 0 if the label has no pair.
     */
    public Map<String, List<Double>> coveragesByList() {
      long[] bits = all.coverages.toArray(patterns.labels().size());
      Map<String, List<Double>> byList = new LinkedHashMap<>();
      for (int label = 0; label < bits.length; label++) {
        byList
            .computeIfAbsent(patterns.places().listOf(label), unused -> new ArrayList<>())
            .add(Double.longBitsToDouble(bits[label]));
      }
      return byList;
    }
  }
}
