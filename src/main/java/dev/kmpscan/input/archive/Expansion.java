package dev.kmpscan.input.archive;

import dev.kmpscan.bytes.BulkInputStream;
import dev.kmpscan.diagnostic.FileFault;
import java.io.IOException;
import java.io.InputStream;

/**
 * Guards against decompression bombs. Reading stored bytes earns credit, and decompressing spends
 * it. All levels of nesting in a split share one balance, so nesting does not multiply the limit.
 */
public final class Expansion {
  /** Opening a member takes about as long as unpacking this many bytes. */
  private static final int MEMBER = 4096;

  /**
   * Holes in sparse members are charged less, because they need no decoding and legitimate ones are
   * huge.
   */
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

  /**
   * Wraps a stream so that its bytes are charged. A read that is refused consumes nothing from
   * {@code decoded}.
   */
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

  /**
   * Restores credit after the limit was hit, so that other members can be read. It is halved each
   * time, which bounds the total.
   */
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
