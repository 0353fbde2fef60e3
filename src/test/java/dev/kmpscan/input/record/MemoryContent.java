package dev.kmpscan.input.record;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.input.Content;
import dev.kmpscan.text.ByteOrderMark;
import dev.kmpscan.text.Encoding;
import dev.kmpscan.text.FileEncoding;
import java.io.IOException;
import java.io.InputStream;

/**
 * A split of an array, as grudging as the contract allows: it gives a few bytes at a time, and
 * tells its end only once that has been read.
 */
public final class MemoryContent implements Content {
  private final byte[] file;
  private final long start;
  private final long end;
  private final boolean isFirst;
  private final Encoding encoding;
  private final Trickle bytes;
  private int mostPerRead = Integer.MAX_VALUE;
  private boolean fails;
  private int reopened;
  private long bytesRead;

  public MemoryContent(byte[] file, long start, long end, boolean isFirst, Encoding encoding) {
    this.file = file;
    this.start = start;
    this.end = end;
    this.isFirst = isFirst;
    this.encoding = encoding;
    this.bytes = new Trickle(start);
  }

  public static MemoryContent whole(byte[] file) {
    return new MemoryContent(file, 0, Long.MAX_VALUE, true, Encoding.utf8());
  }

  @Override
  public boolean isSeekable() {
    return true;
  }

  public MemoryContent readingAtMost(int most) {
    mostPerRead = most;
    return this;
  }

  /** Makes the file's end a read fault, as that of a cut gzip is. */
  public MemoryContent failingAtEnd(boolean failing) {
    fails = failing;
    return this;
  }

  public int reopened() {
    return reopened;
  }

  public long bytesRead() {
    return bytesRead;
  }

  @Override
  public InputStream bytes() {
    return bytes;
  }

  @Override
  public InputStream reopen(long offset) {
    assertThat(offset).isGreaterThanOrEqualTo(start);
    reopened++;
    return new Trickle(offset);
  }

  @Override
  public boolean isFirst() {
    return isFirst;
  }

  @Override
  public long start() {
    return start;
  }

  @Override
  public long end() {
    return bytes.position > end ? end : Long.MAX_VALUE;
  }

  @Override
  public FileEncoding fileEncoding() {
    return new FileEncoding(
        encoding,
        ByteOrderMark.of(file)
            .filter(mark -> mark.encoding() == encoding)
            .map(ByteOrderMark::length)
            .orElse(0));
  }

  private final class Trickle extends InputStream {
    int position;

    Trickle(long offset) {
      position = (int) offset;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (position >= file.length) {
        if (fails) {
          throw new IOException("cut");
        }
        return -1;
      }
      int count = Math.min(Math.min(length, mostPerRead), file.length - position);
      System.arraycopy(file, position, into, offset, count);
      position += count;
      bytesRead += count;
      return count;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }
  }
}
