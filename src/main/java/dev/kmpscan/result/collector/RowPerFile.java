package dev.kmpscan.result.collector;

import dev.kmpscan.input.Split;
import dev.kmpscan.options.Options;
import dev.kmpscan.result.FilePart;
import dev.kmpscan.result.FileResult;
import dev.kmpscan.result.PartCount;
import dev.kmpscan.result.scores.ScoredRecord;
import dev.kmpscan.scan.MatchCursor;
import dev.kmpscan.scan.SplitResult;
import java.io.Serializable;

/**
 * A row for each file that has matches. The job counts each file's matches anyway, so tasks keep
 * nothing, and the driver writes the rows.
 */
abstract class RowPerFile implements Collector<Serializable> {
  /** Whether only a file's first match is looked for. Otherwise all of them are counted. */
  private final boolean stopsAtFirst;

  RowPerFile(boolean stopsAtFirst) {
    this.stopsAtFirst = stopsAtFirst;
  }

  @Override
  public boolean writesRowsInTasks() {
    return false;
  }

  @Override
  public Intake intake(Options options) {
    Intake usual = Collector.super.intake(options);
    return usual == Intake.MATCHES && !stopsAtFirst ? Intake.NOTHING : usual;
  }

  @Override
  public boolean mayStopEarly(boolean hasLimit) {
    return stopsAtFirst || hasLimit;
  }

  @Override
  public Task<Serializable> newTask(Context context) {
    return new Task<>() {
      private long files;

      @Override
      public Next collect(MatchCursor match) {
        return stopsAtFirst ? Next.FILE : Next.MATCH;
      }

      @Override
      public Next collect(ScoredRecord record) {
        return stopsAtFirst ? Next.FILE : Next.MATCH;
      }

      @Override
      public void endSplit(Split split, SplitResult result) {
        files += result.matches() > 0 ? 1 : 0;
      }

      @Override
      public boolean hasEnough() {
        return files >= context.request().limit();
      }
    };
  }

  @Override
  public Merger<Serializable> newMerger(Context context) {
    return new Merger<>() {
      @Override
      public void endFile(FileResult file) {
        if (file.matches() > 0) {
          FilePart whole = new FilePart(file.file().path(), "", 0, null);
          context.rows().add(new PartCount(whole, file.matches()));
        }
      }
    };
  }
}
