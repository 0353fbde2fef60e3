package dev.kmpscan.result.collector;

import dev.kmpscan.input.Extents;
import dev.kmpscan.input.Split;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.result.FileResult;
import dev.kmpscan.result.Request;
import dev.kmpscan.result.RowBlock;
import dev.kmpscan.result.SplitStart;
import dev.kmpscan.result.scores.ScoredRecord;
import dev.kmpscan.scan.MatchCursor;
import dev.kmpscan.scan.MatchDetail;
import dev.kmpscan.scan.SplitResult;
import java.io.Serializable;
import java.util.Optional;
import java.util.Queue;

/**
 * One kind of result. The job hands each match to the collector's {@link Task}, and what each task
 * kept to its {@link Merger} on the driver. Either of them may write rows. The job applies {@code
 * --limit} to those rows, and makes their positions global.
 *
 * @param <K> what a task keeps for the driver besides its rows
 */
public interface Collector<K extends Serializable> {
  /** What the scan does after a match. */
  enum Next {
    /** It goes on to the next match. */
    MATCH,
    /** It skips the rest of the archive's member, or of the file if that is no archive. */
    MEMBER,
    /** It skips the rest of the file. The driver discards what the file's later splits give. */
    FILE
  }

  /** In which form a collector's tasks get the matches. */
  enum Intake {
    /**
     * They get none. The job counts the matches anyway, which is much faster than looking at them.
     */
    NOTHING,
    MATCHES,
    /** The scored records that have a pair of at least {@code --min-coverage}. */
    COUNTING_RECORDS,
    /** Every scored record. */
    ALL_RECORDS;

    public boolean needsScores() {
      return this == COUNTING_RECORDS || this == ALL_RECORDS;
    }
  }

  /**
   * What a task or a merger works with.
   *
   * @param rows where it writes its rows, in the order of the result
   * @param output where a task puts what else is to be stored on its executor for a later job
   * @param parallelism about how many tasks run at once
   */
  record Context(
      Request request,
      Patterns patterns,
      RowBlock.Writer rows,
      Queue<Serializable> output,
      int parallelism) {}

  /** The collector's part in one task, which scans its splits in order. */
  interface Task<K extends Serializable> {
    default void beginSplit(Split split) {}

    /** Takes the match that the cursor is on. Its positions count from the start of the task. */
    default Next collect(MatchCursor match) {
      throw new UnsupportedOperationException("this collector takes only scored records");
    }

    /**
     * Takes all the matches of a record at once, if the collector's {@link Intake} asks for that.
     */
    default Next collect(ScoredRecord record) {
      throw new UnsupportedOperationException("this collector takes only single matches");
    }

    /** Hears of records that could not be searched, if extents are wanted. */
    default void passOver(Extents.Extent unreadable) {}

    default void endSplit(Split split, SplitResult result) {}

    /** Whether the task may leave its remaining splits unread, though it is short of the limit. */
    default boolean hasEnough() {
      return false;
    }

    /** What the driver's merger gets, if anything. */
    default Optional<K> finish() {
      return Optional.empty();
    }
  }

  /** The collector's part on the driver. It is called in the order of the corpus. */
  interface Merger<K extends Serializable> {
    /**
     * Takes what a task kept. Rows that it writes come before the task's own. It is not called for
     * a task that continues a file which has failed or is being skipped.
     */
    default void add(K kept, SplitStart start) {}

    default void endFile(FileResult file) {}

    /** Is called after the last task, with the content bytes of all that was scanned. */
    default void finish(long contentBytes) {}
  }

  /**
   * A collector whose tasks keep something for each pattern, which is too much to send to the
   * driver. What they keep stays on the executors and is summed there, and the merger gets one sum
   * for each wave of tasks.
   */
  interface Summing<K extends Serializable> extends Collector<K>, Serializable {
    K zero();

    K sum(K left, K right);
  }

  Task<K> newTask(Context context);

  default Merger<K> newMerger(Context context) {
    return new Merger<>() {};
  }

  /**
   * Whether tasks write rows. If only the merger does, the rows are given when the scan has ended.
   */
  default boolean writesRowsInTasks() {
    return true;
  }

  /**
   * Whether the scan may leave text unread. It must be true if a task ever answers with a skip. The
   * length of skipped content is unknown, so such rows cannot have a {@code global_offset}.
   */
  default boolean mayStopEarly(boolean hasLimit) {
    return hasLimit;
  }

  /** With {@code --min-coverage}, nobody knows if a match counts until its record has ended. */
  default Intake intake(Options options) {
    return options.has(ScanOptions.MIN_COVERAGE) ? Intake.COUNTING_RECORDS : Intake.MATCHES;
  }

  /** What the cursor must work out for it, besides what the columns need. */
  default MatchDetail detail(Options options) {
    return MatchDetail.NONE;
  }
}
