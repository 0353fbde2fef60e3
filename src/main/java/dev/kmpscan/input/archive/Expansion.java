package dev.kmpscan.input.archive;

import dev.kmpscan.bytes.BulkInputStream;
import dev.kmpscan.diagnostic.FileFault;
import java.io.IOException;
import java.io.InputStream;

/**
 * Keeps the work that a split's archives cause in proportion to its stored bytes. All levels draw
 * on one account, in bytes, so nesting multiplies nothing.
 */
public final class Expansion {
  /** Opening a member takes about as long as unpacking this many bytes. */
  private static final int MEMBER = 4096;

  /** A hole in a sparse member is not decoded, and real ones are huge. */
  private static final int HOLE_DISCOUNT = 64;

  private final String path;
  private long allowance;
  private long credit;

  Expansion(String path, long allowance) {
    this.path = path;
    this.allowance = allowance;
    this.credit = allowance;
  }

  void stored(int bytes) {
    credit += (long) Limits.RATIO * bytes;
  }

  void member(String name) throws FileFault {
    credit -= MEMBER + name.length();
    check();
  }

  public void holes(long bytes) throws FileFault {
    credit -= bytes / HOLE_DISCOUNT;
    check();
  }

  /** Charges for what is read. A refusal takes nothing from {@code decoded}. */
  public InputStream metered(InputStream decoded) {
    return new BulkInputStream() {
      @Override
      protected int readSome(byte[] into, int offset, int length) throws IOException {
        check();
        int read = decoded.read(into, offset, length);
        credit -= Math.max(read, 0);
        return read;
      }

      @Override
      public void close() throws IOException {
        decoded.close();
      }
    };
  }

  boolean isExceeded() {
    return credit < 0;
  }

  /** Lets other members be read after a refusal. Halving bounds the sum of all renewals. */
  void renew() {
    allowance /= 2;
    credit = allowance;
  }

  private void check() throws FileFault {
    if (isExceeded()) {
      throw new FileFault(
          path, Limits.exceeded("the archive expands to over %,d times its size", Limits.RATIO));
    }
  }
}
