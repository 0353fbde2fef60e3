package dev.kmpscan.result.collector;

import dev.kmpscan.input.Location;
import dev.kmpscan.input.Split;
import dev.kmpscan.result.FilePart;
import dev.kmpscan.result.FileResult;
import dev.kmpscan.result.PartCount;
import dev.kmpscan.result.RowBlock;
import dev.kmpscan.result.SplitStart;
import dev.kmpscan.result.scores.ScoredRecord;
import dev.kmpscan.scan.MatchCursor;
import dev.kmpscan.scan.SplitResult;
import java.io.Serializable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A row for each record or member that has matches. There can be too many for the driver, so tasks
 * write the rows. But a part may span splits, so a task hands the parts at its two ends to the
 * driver, which joins them with those of the neighbouring tasks.
 */
abstract class RowPerPart implements Collector<RowPerPart.Ends> {
  /**
   * @param leading the task's first part, if an earlier task may have begun it
   * @param hasRows whether the task wrote rows for parts between the two
   * @param trailing its last part, if a later task may go on with it
   */
  record Ends(@Nullable PartCount leading, boolean hasRows, @Nullable PartCount trailing)
      implements Serializable {}

  /** Whether the parts are records. Otherwise they are members, or whole files outside archives. */
  private final boolean byRecord;

  private final Next afterMatch;

  RowPerPart(boolean byRecord, Next afterMatch) {
    this.byRecord = byRecord;
    this.afterMatch = afterMatch;
  }

  @Override
  public boolean mayStopEarly(boolean hasLimit) {
    return afterMatch != Next.MATCH || hasLimit;
  }

  @Override
  public Task<Ends> newTask(Context context) {
    return new PartCounter(context.rows());
  }

  @Override
  public Merger<Ends> newMerger(Context context) {
    return new EndJoiner(context.rows());
  }

  private boolean holds(FilePart part, String member, long record) {
    return part.member().equals(member) && (!byRecord || part.record() == record);
  }

  /** Counts the matches of one part after another, in a task. */
  private final class PartCounter implements Task<Ends> {
    private final RowBlock.Writer rows;
    private boolean awaitsLeading;
    private @Nullable PartCount leading;
    private @Nullable FilePart open;
    private long count;

    PartCounter(RowBlock.Writer rows) {
      this.rows = rows;
    }

    @Override
    public void beginSplit(Split split) {
      awaitsLeading = !split.isFirst();
    }

    @Override
    public Next collect(MatchCursor match) {
      Location at = match.location();
      if (open == null || !holds(open, at.member, at.record)) {
        closePart();
        open = FilePart.of(at);
      }
      count++;
      return afterMatch;
    }

    @Override
    public Next collect(ScoredRecord record) {
      if (open == null || !holds(open, record.part().member(), record.part().record())) {
        closePart();
        open = record.part();
      }
      count += record.matches();
      return afterMatch;
    }

    @Override
    public void endSplit(Split split, SplitResult result) {
      if (awaitsLeading || split.isLast() || result.fault() != null || result.skipsRestOfFile()) {
        closePart();
      }
    }

    @Override
    public Optional<Ends> finish() {
      PartCount trailing = open == null ? null : new PartCount(open, count);
      return Optional.of(new Ends(leading, rows.size() > 0, trailing));
    }

    private void closePart() {
      if (open != null && awaitsLeading) {
        leading = new PartCount(open, count);
        awaitsLeading = false;
      } else if (open != null) {
        rows.add(new PartCount(open, count));
      }
      open = null;
      count = 0;
    }
  }

  /** Joins the ends of consecutive tasks, on the driver. */
  private final class EndJoiner implements Merger<Ends> {
    private final RowBlock.Writer rows;

    /** The last part so far, which the next task may add matches to. */
    private @Nullable PartCount pending;

    EndJoiner(RowBlock.Writer rows) {
      this.rows = rows;
    }

    @Override
    public void add(Ends ends, SplitStart start) {
      if (ends.leading() != null) {
        PartCount next = ends.leading().after(start);
        if (pending != null && holds(pending.part(), next.part().member(), next.part().record())) {
          pending = pending.plus(next);
        } else {
          replacePending(next);
        }
      }
      if (ends.hasRows() || ends.trailing() != null) {
        replacePending(ends.trailing() == null ? null : ends.trailing().after(start));
      }
    }

    @Override
    public void endFile(FileResult file) {
      if (pending != null && pending.part().path().equals(file.file().path())) {
        replacePending(null);
      }
    }

    private void replacePending(@Nullable PartCount next) {
      if (pending != null) {
        rows.add(pending);
      }
      pending = next;
    }
  }
}
