package dev.kmpscan.testing;

import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/** {@code shaky:/path} is the local file, watched, and with whatever faults a test injects. */
public class ShakyFileSystem extends RawLocalFileSystem {
  /** Runs before an operation, which it may fail. */
  public interface Hook {
    void before(String operation, String path, long position) throws IOException;
  }

  public static final AtomicLong BYTES_READ = new AtomicLong();
  public static final AtomicInteger OPEN_STREAMS = new AtomicInteger();
  public static final List<String> OPENED = new CopyOnWriteArrayList<>();

  /** A read gives at most this much, so that a fault can be placed. */
  private static final int READ = 1000;

  private static volatile Hook hook = (operation, path, position) -> {};

  public static void reset() {
    BYTES_READ.set(0);
    OPENED.clear();
    inject((operation, path, position) -> {});
  }

  public static void inject(Hook faults) {
    hook = faults;
  }

  /** Makes reading the file of this name fail from an offset on, for one read's length. */
  public static void breakAt(String name, long offset) {
    inject(
        (operation, path, position) -> {
          boolean there = position >= offset && position < offset + READ;
          if (operation.equals("read") && path.endsWith("/" + name) && there) {
            throw new IOException("bad sector");
          }
        });
  }

  @Override
  public URI getUri() {
    return URI.create("shaky:///");
  }

  @Override
  public String getScheme() {
    return "shaky";
  }

  @Override
  public FSDataInputStream open(Path path, int bufferSize) throws IOException {
    FSDataInputStream in = super.open(path, bufferSize);
    OPENED.add(path.getName());
    OPEN_STREAMS.incrementAndGet();
    return new FSDataInputStream(new Watched(in, path));
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    FileStatus local = super.getFileStatus(path);
    // The local status would ask a child process for permissions, by a file: URI.
    return new FileStatus(
        local.getLen(),
        local.isDirectory(),
        1,
        1 << 25,
        local.getModificationTime(),
        local.getPath());
  }

  @Override
  public FileStatus[] listStatus(Path path) throws IOException {
    before("list", path, 0);
    return super.listStatus(path);
  }

  @Override
  public FSDataOutputStream create(
      Path path,
      boolean overwrite,
      int buffer,
      short replication,
      long block,
      Progressable progress)
      throws IOException {
    before("create", path, 0);
    return super.create(path, overwrite, buffer, replication, block, progress);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    before("rename", from, 0);
    return super.rename(from, to);
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    if (exists(path)) {
      before("delete", path, 0);
    }
    return super.delete(path, recursive);
  }

  @Override
  public void setPermission(Path path, FsPermission permission) {}

  void before(String operation, Path path, long position) throws IOException {
    hook.before(operation, path.toUri().getPath(), position);
  }

  private final class Watched extends FSInputStream {
    private final FSDataInputStream in;
    private final Path path;
    private final AtomicBoolean closed = new AtomicBoolean();

    Watched(FSDataInputStream in, Path path) {
      this.in = in;
      this.path = path;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      before("read", path, in.getPos());
      int read = in.read(into, offset, (int) Math.min(length, READ - in.getPos() % READ));
      BYTES_READ.addAndGet(Math.max(read, 0));
      return read;
    }

    @Override
    public int read() throws IOException {
      return in.read();
    }

    @Override
    public void seek(long position) throws IOException {
      in.seek(position);
    }

    @Override
    public long getPos() throws IOException {
      return in.getPos();
    }

    @Override
    public boolean seekToNewSource(long position) {
      return false;
    }

    @Override
    public void close() throws IOException {
      if (!closed.getAndSet(true)) {
        OPEN_STREAMS.decrementAndGet();
      }
      in.close();
    }
  }
}
