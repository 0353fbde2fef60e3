package dev.kmpscan.result.collector;

import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.pattern.Labels;
import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.result.RowBlock;
import dev.kmpscan.result.SplitStart;
import dev.kmpscan.result.scores.ScoredRecord;
import dev.kmpscan.scan.MatchCursor;
import java.util.Arrays;
import java.util.Optional;

/**
 * Counts the matches of each pattern. It writes no rows itself; the report uses it as it is. With
 * {@code --min-coverage} a match may count for only some of its labels, so the counts of the labels
 * are kept too, after those of the patterns.
 */
public class PatternCounter implements Collector.Summing<PatternCounts> {
  private static final long serialVersionUID = 1;

  @Override
  public Task<PatternCounts> newTask(Context context) {
    long[] counts = newCounts(context);
    return new Task<>() {
      @Override
      public Next collect(ScoredRecord record) {
        record
            .ngrams()
            .forEach(ngram -> counts[ngram.pattern()] += ngram.counts() ? ngram.matches() : 0);
        record
            .countingPairs()
            .forEach(pair -> counts[context.patterns().size() + pair.label()] += pair.matches());
        return Next.MATCH;
      }

      @Override
      public Next collect(MatchCursor match) {
        counts[match.pattern()] += match.isRepeatedForLabel() ? 0 : 1;
        return Next.MATCH;
      }

      @Override
      public Optional<PatternCounts> finish() {
        return Optional.of(PatternCounts.of(counts));
      }
    };
  }

  @Override
  public Merger<PatternCounts> newMerger(Context context) {
    return new Totals(context);
  }

  /** Is called with the counts of the whole run. */
  void writeRows(Totals totals, RowBlock.Writer rows) {}

  @Override
  public PatternCounts zero() {
    return PatternCounts.of(new long[0]);
  }

  @Override
  public PatternCounts sum(PatternCounts left, PatternCounts right) {
    return left.plus(right);
  }

  @Override
  public boolean writesRowsInTasks() {
    return false;
  }

  /** No count is known before the end, so a limit cuts only the rows. */
  @Override
  public boolean mayStopEarly(boolean hasLimit) {
    return false;
  }

  private static long[] newCounts(Context context) {
    Patterns patterns = context.patterns();
    return new long[patterns.size() + (countsLabels(context) ? patterns.labels().size() : 0)];
  }

  private static boolean countsLabels(Context context) {
    return context.request().options().has(ScanOptions.MIN_COVERAGE);
  }

  /** The counts of the whole run. */
  public final class Totals implements Merger<PatternCounts> {
    private final Context context;
    private final long[] counts;

    private Totals(Context context) {
      this.context = context;
      this.counts = newCounts(context);
    }

    @Override
    public void add(PatternCounts kept, SplitStart start) {
      kept.addTo(counts);
    }

    @Override
    public void finish(long contentBytes) {
      writeRows(this, context.rows());
    }

    public NamedCounts byPattern() {
      return new NamedCounts(
          Arrays.copyOf(counts, context.patterns().size()), context.patterns()::text);
    }

    /** Labels are known only to a request that wants them. */
    public NamedCounts byLabel() {
      Labels labels = context.patterns().labels();
      long[] byLabel =
          countsLabels(context)
              ? Arrays.copyOfRange(counts, context.patterns().size(), counts.length)
              : labels.sum(counts);
      return new NamedCounts(byLabel, labels::name);
    }
  }
}
