package dev.kmpscan.input.archive.zip;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kmpscan.input.archive.MemberNames;
import dev.kmpscan.store.RangeInput;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;

/**
 * A member's entry in the central directory.
 *
 * @param offset the position of its local header
 * @param stored its compressed size
 */
record ZipEntry(String name, int flags, int method, int crc, long offset, long stored, long size) {
  static final int LOCAL_HEADER = 30;

  private static final int SIGNATURE = 0x02014b50;
  private static final int HEADER = 46;
  private static final int ENCRYPTED = 1;
  private static final int UTF_8 = 1 << 11;
  private static final int ZIP64_FIELD = 1;
  private static final int UNICODE_PATH_FIELD = 0x7075;

  /** Stands for a number that is in the zip64 field. */
  private static final long IN_ZIP64_FIELD = 0xffffffffL;

  /** Reads an entry of the directory. Whatever is malformed is an {@link EOFException}. */
  static ZipEntry read(RangeInput directory) throws IOException {
    ByteBuffer header = directory.take(HEADER);
    if (header.getInt(0) != SIGNATURE) {
      throw new EOFException();
    }
    int flags = header.getChar(8);
    byte[] name = new byte[header.getChar(28)];
    directory.take(name.length).get(name);
    ByteBuffer extra = directory.take(header.getChar(30));
    directory.take(header.getChar(32));
    ByteBuffer zip64 = field(extra, ZIP64_FIELD);
    long size = orFromZip64(header.getInt(24), zip64);
    long stored = orFromZip64(header.getInt(20), zip64);
    long offset = orFromZip64(header.getInt(42), zip64);
    String text = name(name, flags, field(extra, UNICODE_PATH_FIELD));
    return new ZipEntry(text, flags, header.getChar(10), header.getInt(16), offset, stored, size);
  }

  boolean isEncrypted() {
    return (flags & ENCRYPTED) != 0;
  }

  boolean isDirectory() {
    return size == 0 && crc == 0 && name.endsWith("/");
  }

  /** Whether the member's fixed header and compressed data could end at or before {@code end}. */
  boolean fitsBefore(long end) {
    return offset >= 0 && offset <= end && stored >= 0 && stored <= end - offset - LOCAL_HEADER;
  }

  /**
   * Prefers Info-ZIP's Unicode path field, which holds a version, the CRC of the plain name, and
   * the name in UTF-8.
   */
  private static String name(byte[] name, int flags, ByteBuffer unicode) {
    if (unicode.remaining() > 5 && unicode.get() == 1) {
      CRC32 crc = new CRC32();
      crc.update(name);
      if (unicode.getInt() == (int) crc.getValue()) {
        byte[] utf8 = new byte[unicode.remaining()];
        unicode.get(utf8);
        return MemberNames.escaping(utf8);
      }
    }
    return MemberNames.ofZip(name, (flags & UTF_8) != 0);
  }

  private static long orFromZip64(int stored, ByteBuffer zip64) {
    long value = Integer.toUnsignedLong(stored);
    return value == IN_ZIP64_FIELD && zip64.remaining() >= Long.BYTES ? zip64.getLong() : value;
  }

  /** The data of the field with this tag; empty if there is none. */
  private static ByteBuffer field(ByteBuffer extra, int tag) {
    for (int at = 0; at + 4 <= extra.limit(); at += 4 + extra.getChar(at + 2)) {
      if (extra.getChar(at) == tag) {
        int length = Math.min(extra.getChar(at + 2), extra.limit() - at - 4);
        return extra.slice(at + 4, length).order(ByteOrder.LITTLE_ENDIAN);
      }
    }
    return ByteBuffer.allocate(0);
  }
}
