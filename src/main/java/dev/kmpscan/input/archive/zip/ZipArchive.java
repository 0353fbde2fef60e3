package dev.kmpscan.input.archive.zip;

import dev.kmpscan.input.archive.Archive;
import dev.kmpscan.input.archive.Limits;
import dev.kmpscan.input.archive.tar.TarHeader;
import dev.kmpscan.store.Entry;
import dev.kmpscan.store.RandomAccess;
import dev.kmpscan.store.RangeInput;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * The members of a zip that one split owns, in the order of the central directory. Only one
 * directory entry is in memory at a time. A member belongs to the split in which it starts, or to
 * the previous member's split if that is later. So each member has one owner, and their order is
 * the same at any split size.
 */
public final class ZipArchive implements Archive {
  private static final int LOCAL_SIGNATURE = 0x04034b50;
  private static final String FIRST_MEMBER = "PK\3\4";
  private static final String EMPTY = "PK\5\6" + "\0".repeat(16);

  private final RandomAccess zip;
  private final RandomAccess directoryBytes;
  private final ZipDirectory directory;
  private final long from;
  private final long to;
  private final Limits limits;
  private final RangeInput entries;
  private final RangeInput members;
  private final ZipDecoder decoder;

  /** The greatest offset of a member so far, which decides the owner. */
  private long reached;

  /** The smallest offset of a member so far. */
  private long first;

  /**
   * A lower bound on the bytes that the members so far occupy, which is used to detect overlapping
   * members.
   */
  private long taken;

  private long count;
  private boolean ended;

  /** Gives the members that {@code [from, to)} owns, and closes {@code zip} when it is closed. */
  public ZipArchive(
      RandomAccess zip,
      ZipDirectory directory,
      long from,
      long to,
      Limits limits,
      ZipDecoder decoder) {
    this.zip = zip;
    this.directory = directory;
    this.from = from;
    this.to = to;
    this.limits = limits;
    // A directory that fits in the buffer is read at once, and so never interrupts the members.
    this.directoryBytes =
        directory.end() - directory.start() > RangeInput.BUFFER ? zip.another() : zip;
    this.entries =
        new RangeInput(directoryBytes).select(directory.start(), directory.end(), directory.end());
    this.members = new RangeInput(zip);
    this.decoder = decoder;
    this.first = directory.start();
  }

  public static boolean starts(byte[] head) {
    String start =
        new String(head, 0, Math.min(head.length, EMPTY.length()), StandardCharsets.ISO_8859_1);
    return (start.startsWith(FIRST_MEMBER) || start.equals(EMPTY)) && !TarHeader.starts(head);
  }

  @Override
  public @Nullable Entry next() throws IOException {
    while (!ended) {
      ZipEntry entry = readEntry();
      ended = entry == null || reached >= to;
      if (entry != null && !ended && reached >= from && !entry.isDirectory()) {
        return new Entry(entry.name(), () -> open(entry));
      }
    }
    return null;
  }

  @Override
  public void close() throws IOException {
    try (directoryBytes) {
      zip.close();
    }
  }

  /**
   * Reads the next directory entry. Damage ends the directory, and is reported by the split that
   * owns the previous entry.
   */
  private @Nullable ZipEntry readEntry() throws IOException {
    ended = true;
    if (Math.max(count, directory.entries()) > limits.members()) {
      return refuse(limits.tooManyMembers());
    }
    if (entries.remaining() == 0) {
      return finish();
    }
    ZipEntry entry;
    try {
      entry = ZipEntry.read(entries);
    } catch (EOFException e) {
      return refuse("the zip's directory is damaged at entry " + (count + 1));
    }
    count++;
    if (entry.fitsBefore(directory.start())) {
      taken += ZipEntry.LOCAL_HEADER + entry.stored();
      if (taken > directory.start()) {
        return refuse("the zip's members overlap, from " + entry.name() + " on");
      }
      reached = Math.max(reached, entry.offset());
      first = Math.min(first, entry.offset());
    }
    return entry;
  }

  private @Nullable ZipEntry finish() throws IOException {
    if ((char) count != (char) directory.entries()) {
      return refuse("the zip's directory does not have the entries that it states");
    }
    if (first > 0) {
      return refuse("the zip starts with a member that its directory does not list");
    }
    return directory.isLast() ? null : refuse("other bytes follow the end of the zip");
  }

  private @Nullable ZipEntry refuse(String reason) throws IOException {
    if (reached >= from) {
      throw new IOException(reason);
    }
    return null;
  }

  private InputStream open(ZipEntry entry) throws IOException {
    if (entry.fitsBefore(directory.start())) {
      long start = entry.offset() + ZipEntry.LOCAL_HEADER;
      long expected = Math.min(to, directory.start());
      ByteBuffer header =
          members.select(entry.offset(), start, expected).take(ZipEntry.LOCAL_HEADER);
      start += header.getChar(26) + header.getChar(28);
      long end = start + entry.stored();
      if (header.getInt(0) == LOCAL_SIGNATURE && end <= directory.start()) {
        return decoder.decode(entry, members.select(start, end, expected));
      }
    }
    throw new IOException("it is not where the zip's directory says");
  }
}
