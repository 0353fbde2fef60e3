package dev.kmpscan.input.archive.zip;

import dev.kmpscan.store.RandomAccess;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The location of a zip's central directory, taken from the end-of-central-directory record.
 *
 * @param entries the stated number of entries. It is reliable only modulo 65,536, because some
 *     writers let it overflow
 * @param isLast whether nothing but zeros and white space follows the record
 */
public record ZipDirectory(long start, long end, long entries, boolean isLast) {
  private static final int END_SIGNATURE = 0x06054b50;
  private static final int END = 22;
  private static final int LONGEST_COMMENT = 0xffff;
  private static final int LOCATOR_SIGNATURE = 0x07064b50;
  private static final int LOCATOR = 20;
  private static final int END64_SIGNATURE = 0x06064b50;
  private static final int END64 = 56;

  /**
   * Accepts an end record only if its directory ends where the record starts. A truncated zip may
   * end with the record of a nested zip, whose offsets fail that test because they count from a
   * different start.
   */
  public static Optional<ZipDirectory> find(RandomAccess zip) throws IOException {
    int length = (int) Math.min(zip.length(), LOCATOR + END + LONGEST_COMMENT);
    long origin = zip.length() - length;
    ByteBuffer tail = zip.readFully(origin, length);
    for (int at = length - END; at >= 0; at--) {
      if (tail.getInt(at) != END_SIGNATURE) {
        continue;
      }
      boolean isLast =
          IntStream.range(at + END + tail.getChar(at + 20), length)
              .allMatch(i -> "\0\t\n\r ".indexOf(tail.get(i)) >= 0);
      long start = Integer.toUnsignedLong(tail.getInt(at + 16));
      long size = Integer.toUnsignedLong(tail.getInt(at + 12));
      if (start + size == origin + at) {
        return Optional.of(new ZipDirectory(start, start + size, tail.getChar(at + 10), isLast));
      }
      if (at >= LOCATOR && tail.getInt(at - LOCATOR) == LOCATOR_SIGNATURE) {
        Optional<ZipDirectory> large =
            zip64(zip, tail.getLong(at - LOCATOR + 8), origin + at, isLast);
        if (large.isPresent()) {
          return large;
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<ZipDirectory> zip64(RandomAccess zip, long at, long end, boolean isLast)
      throws IOException {
    if (at < 0 || at > end - LOCATOR - END64) {
      return Optional.empty();
    }
    ByteBuffer record = zip.readFully(at, END64);
    long start = record.getLong(48);
    boolean fits =
        record.getInt(0) == END64_SIGNATURE
            && at + 12 + record.getLong(4) == end - LOCATOR
            && start >= 0
            && start <= at
            && record.getLong(40) == at - start;
    return fits
        ? Optional.of(new ZipDirectory(start, at, record.getLong(32), isLast))
        : Optional.empty();
  }
}
