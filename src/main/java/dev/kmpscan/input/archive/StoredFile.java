package dev.kmpscan.input.archive;

import dev.kmpscan.store.FileInput;
import dev.kmpscan.store.RandomAccess;
import java.io.IOException;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The file of the outermost archive. It remembers a failed read, so that an I/O error is not
 * mistaken for damage in the archive.
 */
final class StoredFile implements RandomAccess {
  private final FileInput input;
  private final long length;
  private final IntConsumer onRead;
  private @Nullable IOException fault;

  StoredFile(FileInput input, long length, IntConsumer onRead) {
    this.input = input;
    this.length = length;
    this.onRead = onRead;
  }

  @Override
  public long length() {
    return length;
  }

  @Override
  public int read(long position, byte[] into, int offset, int count, long horizon)
      throws IOException {
    return readFrom(input, position, into, offset, count, horizon);
  }

  /** It has a stream of its own, so that a store can send both without a break. */
  @Override
  public RandomAccess another() {
    FileInput second = input.another();
    return new RandomAccess() {
      @Override
      public long length() {
        return length;
      }

      @Override
      public int read(long position, byte[] into, int offset, int count, long horizon)
          throws IOException {
        return readFrom(second, position, into, offset, count, horizon);
      }

      @Override
      public void close() {
        second.close();
      }
    };
  }

  private int readFrom(
      FileInput stream, long position, byte[] into, int offset, int count, long horizon)
      throws IOException {
    try {
      stream.select(position, horizon);
      int read = stream.read(into, offset, count);
      onRead.accept(read);
      return read;
    } catch (IOException e) {
      fault = e;
      throw e;
    }
  }

  /** Rethrows the exception of an earlier read, if there was one. */
  void checkReadable() throws IOException {
    if (fault != null) {
      throw fault;
    }
  }
}
