package dev.kmpscan.input.archive;

import dev.kmpscan.bytes.BulkInputStream;
import dev.kmpscan.input.Content;
import dev.kmpscan.input.ReadContext;
import dev.kmpscan.input.TextReader;
import dev.kmpscan.input.record.RecordOptions;
import dev.kmpscan.store.FileInput;
import dev.kmpscan.store.RandomAccess;
import dev.kmpscan.store.RangeInput;
import dev.kmpscan.store.Spool;
import dev.kmpscan.text.FileEncoding;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The decompressed content of a member. It counts the bytes that are read, and keeps the last ones
 * for the check of the tail.
 */
final class MemberContent extends BulkInputStream implements Content {
  /** The size of the tail that is checked, which is the same as for a file. */
  private static final int TAIL = 1024;

  private final Member member;
  private final FileEncoding encoding;
  private final SecondWalk again;
  private byte[] tail = {};
  private long length;
  private @Nullable RandomAccess copy;

  MemberContent(Member member, FileEncoding encoding, SecondWalk again) {
    this.member = member;
    this.encoding = encoding;
    this.again = again;
  }

  /** The bytes that have been read. */
  long length() {
    return length;
  }

  /**
   * Copies the member first. Parquet needs random access, and walking the archive again for each
   * backward seek would take quadratic time.
   */
  @Override
  public TextReader readParquet(RecordOptions options, ReadContext context) throws IOException {
    copy = Spool.of(this);
    return Content.super.readParquet(options, context);
  }

  /** Reads what the reader has left, so that it is counted and its checksum is checked. */
  @Override
  public Optional<byte[]> finish() throws IOException {
    if (read() >= 0) {
      transferTo(OutputStream.nullOutputStream());
    }
    return length > FileInput.HEAD ? Optional.of(tail) : Optional.empty();
  }

  @Override
  public InputStream bytes() {
    return copy == null ? this : RangeInput.ofAll(copy);
  }

  @Override
  public InputStream reopen(long offset) throws IOException {
    if (copy != null) {
      return new RangeInput(copy).select(offset, length, length);
    }
    InputStream bytes = again.open(member);
    bytes.skipNBytes(offset);
    return bytes;
  }

  @Override
  public boolean isFirst() {
    return true;
  }

  @Override
  public FileEncoding fileEncoding() {
    return encoding;
  }

  @Override
  public void close() throws IOException {
    Unpacked original = member.content();
    try (original) {
      if (copy != null) {
        copy.close();
      }
    }
  }

  @Override
  protected int readSome(byte[] into, int offset, int wanted) throws IOException {
    int read = member.content().read(into, offset, wanted);
    if (read > 0) {
      length += read;
      int fresh = Math.min(read, TAIL);
      byte[] latest = tail.length == TAIL ? tail : new byte[Math.min(tail.length + fresh, TAIL)];
      int kept = latest.length - fresh;
      System.arraycopy(tail, tail.length - kept, latest, 0, kept);
      System.arraycopy(into, offset + read - fresh, latest, kept, fresh);
      tail = latest;
    }
    return read;
  }
}
