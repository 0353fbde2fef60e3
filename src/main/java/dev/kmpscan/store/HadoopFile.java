package dev.kmpscan.store;

import dev.kmpscan.store.s3.S3;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.EtagSource;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.StreamCapabilities;
import org.apache.hadoop.hdfs.protocol.HdfsFileStatus;
import org.apache.hadoop.util.functional.FutureIO;

/** An open file of a Hadoop file system, and the checks that it is the one that was listed. */
final class HadoopFile implements Store.Reader {
  /** Some object stores give a time in milliseconds in a listing, and in seconds for one file. */
  private static final long TIME_PRECISION = 1000;

  /** On closing, S3A reads up to this much of an unfinished response, to keep its connection. */
  private static final long MOST_DRAINED = 64 << 10;

  private final CorpusFile listed;
  private final FileSystem fs;
  private final Path path;
  private final boolean onS3;
  private FSDataInputStream in;

  /** Whether the object was opened on the listing's word, without a HEAD. */
  private boolean isUnchecked;

  HadoopFile(CorpusFile listed, FileSystem fs, Path path) throws IOException {
    this.listed = listed;
    this.fs = fs;
    this.path = path;
    this.onS3 = S3.serves(fs);
    Optional<FileStatus> known = onS3 ? S3.statusAsListed(fs, path, listed) : Optional.empty();
    this.isUnchecked = known.isPresent();
    this.in = onS3 ? openObject(known.isPresent() ? known.get() : checkedStatus()) : openFile();
  }

  /** The file id or the ETag, whichever the store has. */
  static String identity(FileStatus status) {
    if (status instanceof HdfsFileStatus hdfs && hdfs.getFileId() > 0) {
      return Long.toString(hdfs.getFileId());
    }
    return status instanceof EtagSource tagged ? Objects.toString(tagged.getEtag(), "") : "";
  }

  @Override
  public int read(long position, byte[] into, int offset, int length, long horizon)
      throws IOException {
    limitRequests(horizon - position);
    try {
      if (in.getPos() != position) {
        in.seek(position);
      }
      return in.read(into, offset, length);
    } catch (IOException e) {
      boolean isGone = e instanceof FileNotFoundException || e instanceof EOFException;
      if (isUnchecked && (isGone || S3.saysReplaced(e))) {
        // A HEAD says what has become of the object. It may be the same, since some stores spell an
        // ETag in a listing differently.
        close();
        isUnchecked = false;
        in = openObject(checkedStatus());
        return read(position, into, offset, length, horizon);
      }
      throw S3.saysReplaced(e) ? listed.replaced() : e;
    }
  }

  /**
   * An HDFS stream looks up further blocks by path, so after a rename it may read those of another
   * file.
   */
  @Override
  public void recheck() throws IOException {
    if (!onS3 || !S3.pinsVersions(fs)) {
      check(fs.getFileStatus(path));
    }
  }

  @Override
  public void close() throws IOException {
    try {
      limitRequests(MOST_DRAINED);
    } finally {
      in.close();
    }
  }

  private void limitRequests(long bytes) throws IOException {
    if (onS3 && in.hasCapability(StreamCapabilities.READAHEAD)) {
      in.setReadahead(bytes);
    }
  }

  private FileStatus checkedStatus() throws IOException {
    FileStatus status = fs.getFileStatus(path);
    check(status);
    return status;
  }

  private FSDataInputStream openFile() throws IOException {
    FSDataInputStream opened = fs.open(path);
    try {
      // The check follows the opening, so that a file which is replaced between the two is noticed.
      check(fs.getFileStatus(path));
      return opened;
    } catch (IOException | RuntimeException e) {
      opened.close();
      throw e;
    }
  }

  /** Given a status, S3A makes no HEAD of its own, and ties every GET to that version. */
  private FSDataInputStream openObject(FileStatus status) throws IOException {
    // S3A otherwise asks for the whole rest of the object. In random mode a request is as long as
    // the read-ahead, which each read sets to just what it needs.
    return FutureIO.awaitFuture(
        fs.openFile(path)
            .withFileStatus(status)
            .opt("fs.s3a.experimental.input.fadvise", "random")
            .opt("fs.option.openfile.read.policy", "random")
            .build());
  }

  private void check(FileStatus now) throws IOException {
    String identity = identity(now);
    boolean identified = !identity.isEmpty() && !listed.identity().isEmpty();
    boolean tagged = identified && now instanceof EtagSource;
    // Some stores quote an ETag in some responses and not in others.
    boolean isSame = identity.replace("\"", "").equals(listed.identity().replace("\"", ""));
    if (now.isDirectory() || (identified && !isSame && !(tagged && mayHaveGrown(now)))) {
      throw listed.replaced();
    }
    // An equal ETag proves that the content is the same. For a file that is open for writing, the
    // status lags behind the content and proves nothing.
    if (tagged || listed.modified() == CorpusFile.UNDATED) {
      return;
    }
    if (now.getLen() < listed.length()) {
      throw listed.shortened();
    }
    if (now.getLen() == listed.length()
        && Math.abs(now.getModificationTime() - listed.modified()) >= TIME_PRECISION) {
      throw listed.rewritten();
    }
  }

  /** On a store that can append, as Azure's can, an append changes the ETag too. */
  private boolean mayHaveGrown(FileStatus now) throws IOException {
    return now.getLen() > listed.length()
        && fs.hasPathCapability(path, CommonPathCapabilities.FS_APPEND);
  }
}
