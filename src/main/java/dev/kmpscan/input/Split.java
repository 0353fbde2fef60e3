package dev.kmpscan.input;

import dev.kmpscan.store.CorpusFile;
import java.io.Serializable;

/**
 * The stored bytes {@code [start, end)} of a file that fall to one task.
 *
 * @param seen what an earlier run has searched of the file
 * @param splitSize less than its length only where splits too small for a task each were merged
 */
public record Split(CorpusFile file, FileProgress seen, long start, long end, long splitSize)
    implements Serializable {
  public boolean isFirst() {
    return start == seen.firstByte(file);
  }

  public boolean isLast() {
    return end == file.length();
  }

  /**
   * The content of a plain file that earlier splits stand for. The first takes on what was seen.
   */
  public long contentBefore() {
    return isFirst() ? 0 : start;
  }

  /** The content that this split stands for if its file is stored as it is. */
  public long plainContentBytes() {
    return end - contentBefore();
  }
}
