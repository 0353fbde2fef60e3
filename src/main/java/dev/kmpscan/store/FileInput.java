package dev.kmpscan.store;

import dev.kmpscan.bytes.BulkInputStream;
import dev.kmpscan.diagnostic.FileFault;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.FileSystemException;
import org.apache.hadoop.security.AccessControlException;
import org.jspecify.annotations.Nullable;

/**
 * The stored bytes of a file, up to the length it had when listed. Every fault is a {@link
 * FileFault}, including an early end and a file that is no longer the one that was listed.
 */
public final class FileInput extends BulkInputStream {
  /** Enough to recognise a format and judge an encoding, and small compared with a split. */
  public static final int HEAD = 4096;

  /**
   * A read that fails is tried again on a fresh connection, so that a brief failure does not lose
   * the file.
   */
  private static final int ATTEMPTS = 3;

  /** A file is checked when it is opened, and again at the end of a range at least this long. */
  private static final int RECHECKED = 64 << 10;

  private final Store.Opener opener;
  private final CorpusFile file;
  private final ReadListener listener;
  private Store.@Nullable Reader reader;
  private byte[] head = new byte[0];
  private final Fingerprint fingerprint;
  private @Nullable SpanChecksum checksum;
  private long position;
  private long end;
  private long unchecked;
  private boolean failed;

  /** The file is opened by the first read. */
  public FileInput(Store.Opener opener, CorpusFile file, ReadListener listener) {
    this.opener = opener;
    this.file = file;
    this.listener = listener;
    this.fingerprint = new Fingerprint(file.length());
  }

  /**
   * Reads the first {@link #HEAD} bytes, which are then never read again.
   *
   * @param horizon the offset up to which the caller will go on reading without a gap
   */
  public byte[] readHead(long horizon) throws FileFault {
    head = fetchAll(0, (int) Math.min(HEAD, file.length()), horizon);
    return head.clone();
  }

  /** See {@link Fingerprint}. After a scan to the end of the file it usually reads nothing. */
  public long fingerprint() throws FileFault {
    int span = fingerprint.tail.length;
    byte[] start = head.length > 0 ? head : fetchAll(0, span, 0);
    tail();
    return fingerprint.value(start);
  }

  /** The file's last KiB. After a scan to the end of the file, this reads nothing. */
  public byte[] tail() throws FileFault {
    if (!fingerprint.hasTail()) {
      fetchAll(fingerprint.tailStart, fingerprint.tail.length, 0);
    }
    return fingerprint.tail.clone();
  }

  /** Has the later reads take the checksum of a span. It causes no read itself. */
  public void takeChecksumOf(Span span) {
    checksum = new SpanChecksum(span);
  }

  /** The CRC-32 of that span, or null if there is none or some of it has not been read. */
  public @Nullable Integer checksum() {
    return checksum == null ? null : checksum.value();
  }

  /** Makes this stream deliver {@code [from, to)}. */
  public void select(long from, long to) {
    position = from;
    end = to;
  }

  /** Makes this stream deliver everything from {@code offset} on, and returns it. */
  public InputStream from(long offset) {
    select(offset, file.length());
    return this;
  }

  /** The same, for a caller that will probably stop soon after {@code likelyEnd}. */
  public InputStream from(long offset, long likelyEnd) {
    return new GrowingRanges(this, file.length(), offset, likelyEnd);
  }

  /** See {@link Store.Reader#expect}. Only a file that has been read from takes notice. */
  public void expect(Span span) {
    if (reader != null) {
      reader.expect(span);
    }
  }

  /** A second stream on the same file, with a position of its own. */
  public FileInput another() {
    return new FileInput(opener, file, listener);
  }

  public boolean hasFailed() {
    return failed;
  }

  @Override
  protected int readSome(byte[] into, int offset, int length) throws FileFault {
    int wanted = (int) Math.min(length, end - position);
    if (wanted <= 0) {
      return -1;
    }
    int read;
    if (position < head.length) {
      read = Math.min(wanted, head.length - (int) position);
      System.arraycopy(head, (int) position, into, offset, read);
    } else {
      read = fetch(position, into, offset, wanted, end);
    }
    position += read;
    return read;
  }

  @Override
  public void close() {
    try {
      if (reader != null) {
        reader.close();
      }
    } catch (IOException ignored) {
      // Nothing was written, so a failure to close loses nothing.
    } finally {
      reader = null;
    }
  }

  private byte[] fetchAll(long from, int length, long horizon) throws FileFault {
    byte[] bytes = new byte[length];
    for (int filled = 0; filled < length; ) {
      filled +=
          fetch(from + filled, bytes, filled, length - filled, Math.max(horizon, from + length));
    }
    return bytes;
  }

  private int fetch(long at, byte[] into, int offset, int length, long horizon) throws FileFault {
    failed = true;
    long began = System.nanoTime();
    int read;
    try {
      read = fetchWithRetries(at, into, offset, length, horizon);
    } catch (IOException e) {
      throw FileFault.of(file.path(), e);
    }
    if (read <= 0) {
      throw file.shortened();
    }
    failed = false;
    fingerprint.notice(at, into, offset, read);
    if (checksum != null) {
      checksum.notice(at, into, offset, read);
    }
    listener.onRead(read, System.nanoTime() - began);
    return read;
  }

  private int fetchWithRetries(long at, byte[] into, int offset, int length, long horizon)
      throws IOException {
    for (int failures = 0, pauses = 0; ; ) {
      try {
        if (reader == null) {
          reader = opener.open();
        }
        int read = reader.read(at, into, offset, length, horizon);
        unchecked += read;
        if (at + read == end && unchecked >= RECHECKED) {
          reader.recheck();
          unchecked = 0;
        }
        return read;
      } catch (IOException e) {
        close();
        if (!isLasting(e) && Throttling.isCauseOf(e) && pauses < Throttling.MOST_PAUSES) {
          listener.onThrottled();
          Throttling.pause(pauses++);
        } else if (isLasting(e) || ++failures == ATTEMPTS) {
          throw e;
        }
        listener.checkCancelled();
      }
    }
  }

  private static boolean isLasting(IOException e) {
    return e instanceof FileFault
        || e instanceof FileNotFoundException
        || e instanceof FileSystemException
        || e instanceof AccessControlException
        || e instanceof ClosedByInterruptException
        || e.getClass() == EOFException.class
        || e.getClass() == InterruptedIOException.class;
  }
}
