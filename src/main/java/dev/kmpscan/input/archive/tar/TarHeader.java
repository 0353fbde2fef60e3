package dev.kmpscan.input.archive.tar;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.commons.compress.archivers.tar.TarUtils;

/** One block of a tar, read as a header of any dialect: v7, ustar, GNU or pax. */
public final class TarHeader {
  static final int BLOCK = 512;

  private static final byte[] ZEROS = new byte[BLOCK];
  private static final int NAME_LENGTH = 100;
  private static final int NUMBER_LENGTH = 12;
  private static final int SIZE = 124;
  private static final int CHECKSUM = 148;
  private static final int TYPE = 156;
  private static final int MAGIC = 257;
  private static final int PREFIX = 345;
  private static final int PREFIX_LENGTH = 155;
  private static final int SPARSE_PIECES = 386;
  private static final int SPARSE_SIZE = 483;
  private static final byte[] USTAR = "ustar\0".getBytes(StandardCharsets.US_ASCII);
  private static final byte[] GNU = "ustar  \0".getBytes(StandardCharsets.US_ASCII);

  final byte[] block = new byte[BLOCK];

  /**
   * Whether a head starts a tar. A magic number is enough, so that a damaged tar is reported as an
   * error. The oldest tars have none, and are recognised by their checksum.
   */
  public static boolean starts(byte[] head) {
    return has(head, USTAR)
        || has(head, GNU)
        || (head.length >= BLOCK && hasChecksum(head) && head[0] != 0);
  }

  /** The bytes before the first zero. */
  static byte[] terminated(byte[] bytes, int from, int most) {
    int to = from;
    while (to < from + most && bytes[to] != 0) {
      to++;
    }
    return Arrays.copyOfRange(bytes, from, to);
  }

  boolean isZeros() {
    return Arrays.equals(block, ZEROS);
  }

  boolean hasMagicNumber() {
    return has(block, USTAR) || has(block, GNU);
  }

  boolean isValid() {
    return hasChecksum(block);
  }

  char type() {
    return (char) block[TYPE];
  }

  long size() throws MalformedHeader {
    return number(SIZE);
  }

  byte[] name() {
    byte[] name = terminated(block, 0, NAME_LENGTH);
    if (block[PREFIX] == 0 || !has(block, USTAR)) {
      return name;
    }
    byte[] prefix = terminated(block, PREFIX, PREFIX_LENGTH);
    return ByteBuffer.allocate(prefix.length + 1 + name.length)
        .put(prefix)
        .put((byte) '/')
        .put(name)
        .array();
  }

  /** The size of a member of GNU's type S, including its holes. */
  long sparseSize() throws MalformedHeader {
    return number(SPARSE_SIZE);
  }

  /**
   * Adds the pieces that a header of type S lists, or a block that extends one, and says whether
   * another such block follows.
   */
  boolean addPieces(SparseMap map, boolean isExtension) throws MalformedHeader {
    int from = isExtension ? 0 : SPARSE_PIECES;
    int to = from + (isExtension ? 21 : 4) * 2 * NUMBER_LENGTH;
    for (int at = from; at < to && block[at] != 0; at += 2 * NUMBER_LENGTH) {
      map.add(number(at));
      map.add(number(at + NUMBER_LENGTH));
    }
    return block[to] != 0;
  }

  private long number(int at) throws MalformedHeader {
    try {
      return MalformedHeader.checkSize(TarUtils.parseOctalOrBinary(block, at, NUMBER_LENGTH));
    } catch (IllegalArgumentException e) {
      throw new MalformedHeader("has a size that is no number");
    }
  }

  private static boolean has(byte[] header, byte[] magic) {
    return header.length >= MAGIC + magic.length
        && Arrays.equals(header, MAGIC, MAGIC + magic.length, magic, 0, magic.length);
  }

  private static boolean hasChecksum(byte[] header) {
    // This runs for every member's head, and the library rejects a non-octal field by a costly
    // exception.
    for (int at = CHECKSUM; at < TYPE; at++) {
      if (header[at] != 0 && header[at] != ' ' && (header[at] & ~7) != '0') {
        return false;
      }
    }
    try {
      return TarUtils.verifyCheckSum(
          header.length == BLOCK ? header : Arrays.copyOf(header, BLOCK));
    } catch (IllegalArgumentException e) {
      return false;
    }
  }
}
