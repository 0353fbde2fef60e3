package dev.kmpscan.store;

import dev.kmpscan.diagnostic.FileFault;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The few operations that a scan needs of a file system. Paths are qualified. Safe for many
 * threads.
 */
public interface Store {
  /** Empty if nothing has this path. */
  Optional<Entry> find(String path) throws IOException;

  List<Entry> list(String directory) throws IOException;

  /**
   * The entries of this directory and of all below it, by directory. It is empty unless the store
   * can give those in far fewer requests than a walk takes.
   */
  default Optional<Map<String, List<Entry>>> listTree(String directory) throws IOException {
    return Optional.empty();
  }

  /** Where an existing path leads, with every link in it followed. */
  String resolve(String path) throws IOException;

  /**
   * Opens a file that may still be written to, and adds what a listing cannot tell: its
   * fingerprint, or its true length on HDFS.
   */
  CorpusFile examine(CorpusFile file) throws IOException;

  /** Fails with a {@link FileFault} if the file has done anything but grow since it was listed. */
  Reader open(CorpusFile file) throws IOException;

  /** Empty if one request at a time reads the file as quickly as any other way. */
  Optional<RemoteFile> remote(CorpusFile file) throws IOException;

  /** Opens one file, as {@link #open} does. */
  interface Opener {
    Reader open() throws IOException;
  }

  /** An open file, for one thread. */
  interface Reader extends Closeable {
    /**
     * Reads at least one byte at {@code position}, or returns -1 at the end of the file.
     *
     * @param horizon how far the caller means to read on, so that a store can fetch just that much
     */
    int read(long position, byte[] into, int offset, int length, long horizon) throws IOException;

    /**
     * Fails if the file has changed, so that the bytes read so far may not be those of the listed
     * file.
     */
    void recheck() throws IOException;

    /** Says that these bytes will be read soon, after those that were named before. */
    default void expect(Span span) {}
  }
}
