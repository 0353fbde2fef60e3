package dev.kmpscan.store;

import java.io.IOException;
import java.util.zip.CRC32C;

/**
 * Recognises a file that has only grown. The value is the CRC-32C of the file's first {@link #SPAN}
 * bytes in the high half, and that of its last {@link #SPAN} bytes in the low half. The last bytes
 * are copied as the scan reads them, so they need no read of their own. Run records hold these
 * values, so the definition cannot change.
 */
public final class Fingerprint {
  public static final int SPAN = 1024;

  final byte[] tail;
  final long tailStart;

  /** {@code tail[0, caught)} has been read. */
  private int caught;

  Fingerprint(long length) {
    tail = new byte[(int) Math.min(SPAN, length)];
    tailStart = length - tail.length;
  }

  /** Reads both ends of the file, at its listed length, and gives the value. */
  static long read(Store.Reader reader, CorpusFile file) throws IOException {
    Fingerprint fingerprint = new Fingerprint(file.length());
    byte[] head = new byte[fingerprint.tail.length];
    if (!fill(head, reader, 0) || !fill(fingerprint.tail, reader, fingerprint.tailStart)) {
      throw file.shortened();
    }
    return fingerprint.value(head);
  }

  void notice(long position, byte[] bytes, int offset, int length) {
    long wanted = tailStart + caught;
    if (position <= wanted && wanted < position + length) {
      int count = (int) (position + length - wanted);
      System.arraycopy(bytes, offset + (int) (wanted - position), tail, caught, count);
      caught += count;
    }
  }

  boolean hasTail() {
    return caught == tail.length;
  }

  long value(byte[] head) {
    return (crc(head, tail.length) << Integer.SIZE) | crc(tail, tail.length);
  }

  /** Whether {@code head} is that of the file which had this fingerprint at this length. */
  public static boolean startsAs(long fingerprint, long length, byte[] head) {
    return crc(head, (int) Math.min(SPAN, length)) == ofHead(fingerprint);
  }

  /** The CRC-32C of the first bytes of the file that has this fingerprint. */
  public static long ofHead(long fingerprint) {
    return fingerprint >>> Integer.SIZE;
  }

  /** Whether the file that has this fingerprint ends in these bytes. */
  public static boolean endsAs(long fingerprint, byte[] tail) {
    return (int) crc(tail, tail.length) == (int) fingerprint;
  }

  private static boolean fill(byte[] bytes, Store.Reader reader, long from) throws IOException {
    for (int filled = 0, read; filled < bytes.length; filled += read) {
      read = reader.read(from + filled, bytes, filled, bytes.length - filled, from + bytes.length);
      if (read <= 0) {
        return false;
      }
    }
    return true;
  }

  private static long crc(byte[] bytes, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, 0, length);
    return crc.getValue();
  }
}
