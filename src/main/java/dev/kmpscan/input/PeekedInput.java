package dev.kmpscan.input;

import dev.kmpscan.bytes.BulkInputStream;
import dev.kmpscan.store.FileInput;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A stream whose first bytes have been read ahead, to tell what it holds. It delivers them again. A
 * fault that cut them short is thrown only after them, so that they are still searched.
 */
public class PeekedInput extends BulkInputStream {
  private final InputStream rest;
  private final byte[] head;
  private int delivered;
  private @Nullable IOException faultAfterHead;

  public PeekedInput(InputStream bytes) {
    rest = bytes;
    byte[] start = new byte[FileInput.HEAD];
    int filled = 0;
    try {
      for (int read = 0; read >= 0 && filled < start.length; filled += Math.max(read, 0)) {
        read = bytes.read(start, filled, start.length - filled);
      }
    } catch (IOException e) {
      faultAfterHead = e;
    }
    head = filled == start.length ? start : Arrays.copyOf(start, filled);
  }

  public byte[] head() {
    return head;
  }

  /** Throws the fault that cut the head short, if one did. */
  public void checkHead() throws IOException {
    if (faultAfterHead != null) {
      throw faultAfterHead;
    }
  }

  /** Past the head this is the source's own skip, which may not need to read the bytes. */
  @Override
  public long skip(long count) throws IOException {
    return delivered == FileInput.HEAD
        ? rest.skip(count)
        : super.skip(Math.min(count, FileInput.HEAD));
  }

  @Override
  protected int readSome(byte[] into, int offset, int length) throws IOException {
    if (delivered < head.length) {
      int count = Math.min(length, head.length - delivered);
      System.arraycopy(head, delivered, into, offset, count);
      delivered += count;
      return count;
    }
    checkHead();
    return head.length < FileInput.HEAD ? -1 : rest.read(into, offset, length);
  }

  @Override
  public void close() throws IOException {
    rest.close();
  }
}
