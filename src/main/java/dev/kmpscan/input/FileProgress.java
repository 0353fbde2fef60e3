package dev.kmpscan.input;

import dev.kmpscan.store.CorpusFile;
import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How much of a file a run has seen.
 *
 * @param length the stored bytes that the file had
 * @param contentBytes what those decompressed to
 * @param fingerprint see {@link FileInput#fingerprint}. An opened archive has none and so is never
 *     resumed, because its members may move when it grows
 * @param resumePoint where a later run takes up the search. It is the start if all must be read
 *     again
 * @param reported every match that ends by this offset has been reported. It is the end of the
 *     content, unless the last record was still being written
 */
public record FileProgress(
    long length,
    long contentBytes,
    @Nullable Long fingerprint,
    ResumePoint resumePoint,
    long reported)
    implements Serializable {
  public static final FileProgress NONE = new FileProgress(0, 0, null, ResumePoint.START, 0);

  public static FileProgress of(
      long length, long contentBytes, @Nullable Long fingerprint, ContentCounts counts) {
    ResumePoint resume = Objects.requireNonNullElse(counts.resume(), ResumePoint.START);
    return new FileProgress(length, contentBytes, fingerprint, resume, counts.reached().offset());
  }

  /** The same, for a file that must be read from its start again. */
  public FileProgress fromStart() {
    return new FileProgress(length, contentBytes, fingerprint, ResumePoint.START, reported);
  }

  /** Whether there is nothing in the file that has not been seen. */
  public boolean covers(CorpusFile file) {
    return length == file.length();
  }

  /** Where the file's first split starts. */
  public long firstByte(CorpusFile file) {
    return resumePoint.offset() > 0 || covers(file) ? length : 0;
  }
}
