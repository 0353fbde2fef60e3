package dev.kmpscan.store;

import dev.kmpscan.store.s3.S3;
import java.io.IOException;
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

  private final CorpusFile listed;
  private final FileSystem fs;
  private final Path path;
  private final boolean onS3;
  private final FSDataInputStream in;

  HadoopFile(CorpusFile listed, FileSystem fs, Path path) throws IOException {
    this.listed = listed;
    this.fs = fs;
    this.path = path;
    this.onS3 = S3.serves(fs);
    this.in = onS3 ? openObject() : openFile();
  }

  /** The file id or the ETag, whichever the store has. */
  static String identity(FileStatus status) {
    if (status instanceof HdfsFileStatus hdfs && hdfs.getFileId() > 0) {
      return Long.toString(hdfs.getFileId());
    }
    // Some stores quote an ETag in some responses and not in others.
    return status instanceof EtagSource tagged && tagged.getEtag() != null
        ? tagged.getEtag().replace("\"", "")
        : "";
  }

  @Override
  public int read(long position, byte[] into, int offset, int length, long horizon)
      throws IOException {
    if (onS3 && in.hasCapability(StreamCapabilities.READAHEAD)) {
      in.setReadahead(horizon - position);
    }
    try {
      if (in.getPos() != position) {
        in.seek(position);
      }
      return in.read(into, offset, length);
    } catch (IOException e) {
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
    in.close();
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
  private FSDataInputStream openObject() throws IOException {
    FileStatus status = fs.getFileStatus(path);
    check(status);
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
    if (now.isDirectory()
        || (identified && !identity.equals(listed.identity()) && !(tagged && mayHaveGrown(now)))) {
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
