package dev.kmpscan.input.archive;

import dev.kmpscan.bytes.BulkInputStream;
import dev.kmpscan.input.Content;
import dev.kmpscan.text.FileEncoding;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** All of a member, as its reader sees it. It counts what is read, and keeps the end. */
final class MemberContent extends BulkInputStream implements Content {
  /** As much as is judged of a file's end. */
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

  /** The last of them. */
  byte[] tail() {
    return tail;
  }

  /** For a reader that goes back and forth, which a second walk would make quadratic. */
  void keepCopy() throws IOException {
    copy = Spool.of(this);
  }

  /** Reads what the reader has left, so that it is counted and its checksum checked. */
  void drain() throws IOException {
    if (read() >= 0) {
      transferTo(OutputStream.nullOutputStream());
    }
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
  public long start() {
    return 0;
  }

  @Override
  public long end() {
    return Long.MAX_VALUE;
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
