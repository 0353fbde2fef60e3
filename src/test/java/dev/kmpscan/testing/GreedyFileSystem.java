package dev.kmpscan.testing;

import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/**
 * The scheme {@code greedy}, where every path is a file whose opening uses up the heap. For the
 * name {@code thread}, another thread does that while the task waits for ever.
 */
public final class GreedyFileSystem extends RawLocalFileSystem {
  @Override
  public URI getUri() {
    return URI.create("greedy:///");
  }

  @Override
  public FileStatus getFileStatus(Path path) {
    return new FileStatus(10, false, 1, 10, 1, path);
  }

  @Override
  public FSDataInputStream open(Path path, int bufferSize) throws IOException {
    if (!path.getName().equals("thread")) {
      fillHeap();
    }
    new Thread(GreedyFileSystem::fillHeap).start();
    while (!Thread.currentThread().isInterrupted()) {
      LockSupport.park();
    }
    throw new IOException("interrupted");
  }

  private static void fillHeap() {
    List<byte[]> held = new ArrayList<>();
    while (held.size() < Integer.MAX_VALUE) {
      held.add(new byte[16 << 20]);
    }
  }
}
