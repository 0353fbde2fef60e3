package dev.kmpscan.input;

import dev.kmpscan.codec.split.CompressedRange;
import dev.kmpscan.store.CorpusFile;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The stored bytes {@code [start, end)} of a file that fall to one task.
 *
 * @param seen what an earlier run has searched of the file
 * @param splitSize the size that was asked for. It is less than the split's length if several small
 *     splits were merged into this one
 * @param compressed set if the file is compressed and read in ranges. If it is compressed and this
 *     is not set, all of it falls to its first split
 */
public record Split(
    CorpusFile file,
    FileProgress seen,
    long start,
    long end,
    long splitSize,
    @Nullable Compressed compressed)
    implements Serializable {
  /** A range of a compressed file, and the head of the file's content, which it cannot decode. */
  @SuppressWarnings("ArrayRecordComponent") // All ranges of a file share one array.
  public record Compressed(CompressedRange range, byte[] head) implements Serializable {}

  public Split(CorpusFile file, FileProgress seen, long start, long end, long splitSize) {
    this(file, seen, start, end, splitSize, null);
  }

  public static Split of(CorpusFile file, CompressedRange range, byte[] head) {
    long start = range.from() / Byte.SIZE;
    long end = Math.min(file.length(), range.to() / Byte.SIZE);
    return new Split(file, FileProgress.NONE, start, end, end - start, new Compressed(range, head));
  }

  public Split after(FileProgress earlier) {
    return new Split(file, earlier, start, end, splitSize, compressed);
  }

  public boolean isFirst() {
    return start == seen.firstByte(file);
  }

  public boolean isLast() {
    return end == file.length();
  }

  /**
   * The content bytes of a plain file that belong to earlier splits. It is 0 for the first split,
   * which also counts what an earlier run has seen. It is 0 for a range of a compressed file too,
   * because its offsets count from its own start.
   */
  public long contentBefore() {
    return isFirst() || compressed != null ? 0 : start;
  }

  /** The content that this split stands for if its file is not compressed. */
  public long plainContentBytes() {
    return compressed != null ? 0 : end - contentBefore();
  }
}
