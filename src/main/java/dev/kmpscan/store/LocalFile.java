package dev.kmpscan.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** An open local file, and the checks that it is the one that was listed. */
final class LocalFile implements Store.Reader {
  private static final int PAGE = 4096;
  private static final int TRANSFER = 256 << 10;

  private static final ThreadLocal<ByteBuffer> BUFFER =
      ThreadLocal.withInitial(
          () -> ByteBuffer.allocateDirect(TRANSFER + 2 * PAGE).alignedSlice(PAGE));

  /**
   * How long to wait for an append to finish. It sets the time before the length, so for a moment
   * it looks like a rewrite.
   */
  private static final Duration APPEND = Duration.ofMillis(200);

  private final CorpusFile listed;
  private final Path path;
  private final FileChannel channel;

  private LocalFile(CorpusFile listed) throws IOException {
    this.listed = listed;
    this.path = PathNames.toLocal(listed.path());
    this.channel = FileChannel.open(path);
  }

  static LocalFile open(CorpusFile listed) throws IOException {
    LocalFile file = new LocalFile(listed);
    try {
      // The check follows the opening, so that a file which is replaced between the two is noticed.
      if (!listed.identity().isEmpty() && !file.checkAtPath()) {
        throw listed.replaced();
      }
      return file;
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  @Override
  public int read(long position, byte[] into, int offset, int length, long horizon)
      throws IOException {
    // The bytes are read to the same offset within a page as they have in the file. At some other
    // alignments, including that of the JDK's own buffer, AMD Zen 3 copies out of the page cache
    // four times slower.
    int skew = (int) (position % PAGE);
    ByteBuffer buffer = BUFFER.get().clear();
    buffer.position(skew).limit(skew + Math.min(length, TRANSFER));
    int read = channel.read(buffer, position);
    if (read > 0) {
      buffer.get(skew, into, offset, read);
    }
    return read;
  }

  @Override
  public void recheck() throws IOException {
    try {
      if (!listed.identity().isEmpty()) {
        checkAtPath();
      }
    } catch (NoSuchFileException ignored) {
      // An open file stays the same file, whatever becomes of its name.
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  /**
   * Says whether the path still leads to the listed file. It throws if that file has been shortened
   * or rewritten.
   */
  private boolean checkAtPath() throws IOException {
    BasicFileAttributes now = Files.readAttributes(path, BasicFileAttributes.class);
    String inode = Inodes.of(now);
    boolean sameNumber = Inodes.haveOneNumber(listed.identity(), inode);
    if (sameNumber && now.size() == listed.length() && !hasNewTime(now)) {
      return true;
    }
    if (inode.equals(listed.identity()) || Inodes.areComparable(listed.identity(), path)) {
      if (!sameNumber) {
        return false;
      }
      if (now.size() == listed.length() && hasNewTime(now) && !growsSoon()) {
        throw listed.rewritten();
      }
    }
    if (now.size() < listed.length()) {
      throw listed.shortened();
    }
    if (listed.fingerprint() != 0 && listed.fingerprint() != Fingerprint.read(this, listed)) {
      throw listed.rewritten();
    }
    return true;
  }

  private boolean hasNewTime(BasicFileAttributes now) {
    return listed.modified() != CorpusFile.UNDATED
        && listed.modified() != now.lastModifiedTime().toMillis();
  }

  private boolean growsSoon() throws IOException {
    LockSupport.parkNanos(APPEND.toNanos());
    return channel.size() > listed.length();
  }
}
