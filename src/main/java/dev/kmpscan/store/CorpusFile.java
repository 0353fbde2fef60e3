package dev.kmpscan.store;

import dev.kmpscan.diagnostic.FileFault;
import java.io.Serializable;
import org.apache.commons.lang3.StringUtils;

/**
 * A file as it was listed. Every split and every retry reads this file, or fails.
 *
 * @param path qualified
 * @param length the stored bytes
 * @param modified in milliseconds, or {@link #UNDATED}
 * @param identity its inode, file id or ETag; empty if the store has none
 * @param fingerprint see {@link Fingerprint}; 0 if the listing took none
 */
public record CorpusFile(String path, long length, long modified, String identity, long fingerprint)
    implements Serializable {
  /**
   * The modification time given to a file that is open for writing on HDFS, which updates the time
   * only when the file is closed.
   */
  public static final long UNDATED = -1;

  public CorpusFile(String path, long length, long modified) {
    this(path, length, modified, "", 0);
  }

  /**
   * The identity without the host that listed a local file, since the next run may have another.
   */
  public String identityAcrossRuns() {
    return PathNames.isLocal(path) ? StringUtils.substringBefore(identity, '@') : identity;
  }

  /** The first {@code bytes} of this same file. */
  public CorpusFile prefix(long bytes) {
    return new CorpusFile(path, bytes, UNDATED, identity, 0);
  }

  FileFault replaced() {
    return new FileFault(path, "it was replaced after it was listed");
  }

  FileFault rewritten() {
    return new FileFault(path, "it was rewritten after it was listed");
  }

  FileFault shortened() {
    return new FileFault(path, "it ends before the " + length + " bytes that it had when listed");
  }
}
