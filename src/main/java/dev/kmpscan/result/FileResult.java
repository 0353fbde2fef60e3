package dev.kmpscan.result;

import dev.kmpscan.input.FileProgress;
import dev.kmpscan.scan.Skipped;
import dev.kmpscan.scan.SplitResult;
import dev.kmpscan.store.CorpusFile;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a scan found in one file.
 *
 * @param seen what an earlier run had seen of it
 * @param reached what has been seen of it after this run
 * @param fault why it could not be read to its end
 */
public record FileResult(
    CorpusFile file,
    FileProgress seen,
    FileProgress reached,
    long matches,
    Skipped skipped,
    @Nullable String fault) {
  /** How the run dealt with the file. */
  public enum State {
    SCANNED,
    GROWN,
    UNCHANGED,
    FAILED
  }

  public static FileResult unread(CorpusFile file, FileProgress seen) {
    return new FileResult(file, seen, FileProgress.NONE, 0, Skipped.NONE, null);
  }

  public State state() {
    if (fault != null) {
      return State.FAILED;
    }
    return seen.length() == 0 ? State.SCANNED : seen.covers(file) ? State.UNCHANGED : State.GROWN;
  }

  /** The content that no earlier run had seen. */
  public long newBytes() {
    return reached.contentBytes() - seen.contentBytes();
  }

  /**
   * Adds the next split, which starts after {@code lineFeeds} and has brought the file that far.
   */
  public FileResult plus(SplitResult split, long lineFeeds, FileProgress further) {
    return new FileResult(
        file,
        seen,
        seen.covers(file) ? seen : further,
        matches + split.matches(),
        skipped.plus(split.skipped(), lineFeeds),
        split.fault());
  }

  /** A line for each thing that was not read. */
  public List<String> problems() {
    return Stream.concat(skipped.describe().stream(), Stream.ofNullable(fault)).toList();
  }

  public FileResult failed(String reason) {
    return new FileResult(file, seen, reached, matches, skipped, reason);
  }
}
