package dev.kmpscan.result.collector;

import dev.kmpscan.pattern.Labels;
import dev.kmpscan.result.RowBlock;
import dev.kmpscan.result.SplitStart;
import dev.kmpscan.scan.MatchCursor;
import java.util.Optional;

/** Counts the matches of each pattern. It writes no rows itself; the report uses it as it is. */
public class PatternCounter implements Collector.Summing<PatternCounts> {
  private static final long serialVersionUID = 1;

  @Override
  public Task<PatternCounts> newTask(Context context) {
    long[] counts = new long[context.patterns().size()];
    return new Task<>() {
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

  /** The counts of the whole run. */
  public final class Totals implements Merger<PatternCounts> {
    private final Context context;
    private final long[] counts;

    private Totals(Context context) {
      this.context = context;
      this.counts = new long[context.patterns().size()];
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
      return new NamedCounts(counts, context.patterns()::text);
    }

    /** Labels are known only to a request that wants them. */
    public NamedCounts byLabel() {
      Labels labels = context.patterns().labels();
      return new NamedCounts(labels.sum(counts), labels::name);
    }
  }
}
