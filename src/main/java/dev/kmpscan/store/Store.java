package dev.kmpscan.store;

import dev.kmpscan.diagnostic.FileFault;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** The little that a scan asks of a file system. Paths are qualified. Safe for many threads. */
public interface Store {
  /** Empty if nothing has this path. */
  Optional<Entry> find(String path) throws IOException;

  List<Entry> list(String directory) throws IOException;

  /** Where an existing path leads, with every link in it followed. */
  String resolve(String path) throws IOException;

  /** What only opening it can tell of a file that may still be written to. */
  CorpusFile examine(CorpusFile file) throws IOException;

  /** Fails with a {@link FileFault} if the file has done anything but grow since it was listed. */
  Reader open(CorpusFile file) throws IOException;

  /** An open file, for one thread. */
  interface Reader extends Closeable {
    /**
     * Reads at least one byte at {@code position}, or returns -1 at the end of the file.
     *
     * @param horizon how far the caller means to read on, so that a store can fetch just that much
     */
    int read(long position, byte[] into, int offset, int length, long horizon) throws IOException;

    /** Fails if what has been read may not be of the file as it was listed. */
    void recheck() throws IOException;
  }
}
