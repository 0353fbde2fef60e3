package dev.kmpscan.store;

import dev.kmpscan.diagnostic.FileFault;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/**
 * Copies a stream to memory or disk for random access. Zip and Parquet need that, because their
 * index comes last.
 */
public final class Spool {
  private static final int IN_MEMORY = 4 << 20;

  /**
   * Transfers are kept small, because the JDK allocates a native buffer as large as each one and
   * caches it.
   */
  private static final int TRANSFER = 256 << 10;

  private record InMemory(ByteBuffer bytes) implements RandomAccess {
    @Override
    public long length() {
      return bytes.limit();
    }

    @Override
    public int read(long position, byte[] into, int offset, int length, long horizon) {
      int count = (int) Math.min(length, horizon - position);
      bytes.get((int) position, into, offset, count);
      return count;
    }
  }

  private record OnDisk(FileChannel file, long length) implements RandomAccess {
    @Override
    public int read(long position, byte[] into, int offset, int length, long horizon)
        throws IOException {
      int count = (int) Math.min(Math.min(length, TRANSFER), horizon - position);
      return file.read(ByteBuffer.wrap(into, offset, count), position);
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }

  private Spool() {}

  public static RandomAccess of(InputStream stream) throws IOException {
    byte[] start = stream.readNBytes(IN_MEMORY);
    if (start.length < IN_MEMORY) {
      return new InMemory(ByteBuffer.wrap(start));
    }
    try {
      return onDisk(start, stream);
    } catch (FileFault e) {
      throw e;
    } catch (IOException e) {
      throw new IOException("it cannot be copied to java.io.tmpdir: " + FileFault.describe(e), e);
    }
  }

  /** Only its owner can read the file, and on Unix it has no name once it is open. */
  private static RandomAccess onDisk(byte[] start, InputStream rest) throws IOException {
    FileChannel file =
        FileChannel.open(
            Files.createTempFile("kmpscan", ".copy"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
    try {
      OutputStream out = new BufferedOutputStream(Channels.newOutputStream(file), TRANSFER);
      for (int at = 0; at < start.length; at += TRANSFER) {
        out.write(start, at, TRANSFER);
      }
      long length = start.length + rest.transferTo(out);
      out.flush();
      return new OnDisk(file, length);
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }
}
