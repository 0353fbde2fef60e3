package dev.kmpscan.input;

import dev.kmpscan.input.record.RecordBoundary;
import dev.kmpscan.input.record.RecordTotals;
import dev.kmpscan.store.CorpusFile;
import dev.kmpscan.store.FileInput;
import java.io.Serializable;
import java.util.Objects;

/**
 * How much of a file an earlier run has seen. Matches that end within that are not reported again.
 *
 * @param length the stored bytes that it had
 * @param contentBytes what those decompressed to
 * @param fingerprint see {@link FileInput#fingerprint}
 * @param resumePoint where to take up the search; the start if the file must be read whole
 * @param records with {@code --records}, those before the resume point
 * @param reported with {@code --records}, the offset up to which matches were reported. A record
 *     that was still being written lies after it
 */
public record FileProgress(
    long length,
    long contentBytes,
    long fingerprint,
    ResumePoint resumePoint,
    long records,
    long reported)
    implements Serializable {
  public static final FileProgress NONE = new FileProgress(0, 0, 0, ResumePoint.START);

  public FileProgress(long length, long contentBytes, long fingerprint, ResumePoint resumePoint) {
    this(length, contentBytes, fingerprint, resumePoint, 0, 0);
  }

  /** The same, to be taken up where a file's records allow. */
  public FileProgress with(RecordTotals totals) {
    RecordBoundary boundary =
        Objects.requireNonNullElse(totals.boundary(), new RecordBoundary(ResumePoint.START, 0));
    return new FileProgress(
        length,
        contentBytes,
        fingerprint,
        boundary.point(),
        boundary.records(),
        totals.reached().offset());
  }

  /** The same, for a file that must be read from its start again. */
  public FileProgress fromStart() {
    return new FileProgress(length, contentBytes, fingerprint, ResumePoint.START, 0, reported);
  }

  /** An archive gets no fingerprint, since its members may move when it grows. */
  public boolean isOfArchive() {
    return length > 0 && fingerprint == 0;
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
