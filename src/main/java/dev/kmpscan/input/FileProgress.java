package dev.kmpscan.input;

import dev.kmpscan.store.CorpusFile;
import dev.kmpscan.store.FileInput;
import java.io.Serializable;

/**
 * How much of a file an earlier run has seen. Matches that end within that are not reported again.
 *
 * @param length the stored bytes that it had
 * @param contentBytes what those decompressed to
 * @param fingerprint see {@link FileInput#fingerprint}
 * @param resumePoint where to take up the search; the start if the file must be read whole
 */
public record FileProgress(
    long length, long contentBytes, long fingerprint, ResumePoint resumePoint)
    implements Serializable {
  public static final FileProgress NONE = new FileProgress(0, 0, 0, ResumePoint.START);

  /** Whether there is nothing in the file that has not been seen. */
  public boolean covers(CorpusFile file) {
    return length == file.length();
  }

  /** Where the file's first split starts. */
  public long firstByte(CorpusFile file) {
    return resumePoint.offset() > 0 || covers(file) ? length : 0;
  }
}
