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
 * @param checksum the CRC-32 of all the stored bytes, if {@code --follow-renames} had it taken
 * @param generation the newest one of the patterns that those bytes were searched for
 */
public record FileProgress(
    long length,
    long contentBytes,
    @Nullable Long fingerprint,
    ResumePoint resumePoint,
    long reported,
    @Nullable Integer checksum,
    int generation)
    implements Serializable {
  /** The generation of a file that has been searched for every pattern of this run. */
  public static final int ALL_PATTERNS = Integer.MAX_VALUE;

  /** The reported offset of a file that has nothing new, in any of its members or records. */
  public static final long ALL_BYTES = Long.MAX_VALUE;

  public static final FileProgress NONE = new FileProgress(0, 0, null, ResumePoint.START, 0);

  public FileProgress(
      long length,
      long contentBytes,
      @Nullable Long fingerprint,
      ResumePoint resumePoint,
      long reported) {
    this(length, contentBytes, fingerprint, resumePoint, reported, null, ALL_PATTERNS);
  }

  public static FileProgress of(
      long length, long contentBytes, @Nullable Long fingerprint, ContentCounts counts) {
    ResumePoint resume = Objects.requireNonNullElse(counts.resume(), ResumePoint.START);
    return new FileProgress(length, contentBytes, fingerprint, resume, counts.reached().offset());
  }

  public FileProgress withChecksum(@Nullable Integer crc) {
    return new FileProgress(
        length, contentBytes, fingerprint, resumePoint, reported, crc, generation);
  }

  /** The same content, stored in other bytes. */
  public FileProgress storedAs(long otherLength, @Nullable Long otherFingerprint) {
    return new FileProgress(
        otherLength, contentBytes, otherFingerprint, ResumePoint.START, reported, null, generation);
  }

  public boolean lacksPatterns() {
    return generation != ALL_PATTERNS;
  }

  /** The same for a file that must be read as if it were new, to search it for added patterns. */
  public FileProgress forAddedPatterns(CorpusFile file) {
    return new FileProgress(
        0, 0, null, ResumePoint.START, covers(file) ? ALL_BYTES : reported, null, generation);
  }

  /** The same, for a file that must be read from its start again. */
  public FileProgress fromStart() {
    return new FileProgress(
        length, contentBytes, fingerprint, ResumePoint.START, reported, checksum, generation);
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
