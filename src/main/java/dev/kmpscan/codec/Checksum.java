package dev.kmpscan.codec;

import java.io.Serializable;

/**
 * The checksum of some consecutive blocks of a member. For gzip it is the CRC-32 of the content,
 * and for xz the CRC-32 of the index's records. For bzip2 it combines the blocks' own CRCs.
 *
 * @param length the bytes that the CRC-32 is over, or the blocks of bzip2
 */
public record Checksum(int value, long length) implements Serializable {
  public static final Checksum EMPTY = new Checksum(0, 0);

  /** As in the CRC itself, the highest bit is the coefficient of x^0. */
  private static final int POLYNOMIAL = 0xedb88320;

  private static final int X_TO_THE_8 = 1 << 23;

  /** Returns the checksum of these blocks followed by {@code next}. */
  public Checksum then(Checksum next, Codec codec) {
    int moved =
        codec == Codec.BZIP2
            ? Integer.rotateLeft(value, (int) next.length)
            : afterZeros(value, next.length);
    return new Checksum(moved ^ next.value, length + next.length);
  }

  /** Whether a member's end agrees. gzip states 32 bits of the length, and bzip2 none. */
  public boolean agreesWith(Checksum stated, Codec codec) {
    return value == stated.value && (codec == Codec.BZIP2 || (int) length == (int) stated.length);
  }

  /**
   * Advances a CRC over zero bytes. Each byte multiplies it by x^8, and repeated squaring gives the
   * power.
   */
  private static int afterZeros(int crc, long bytes) {
    int moved = crc;
    int power = X_TO_THE_8;
    for (long left = bytes; left != 0 && moved != 0; left >>>= 1) {
      moved = (left & 1) == 0 ? moved : multiply(moved, power);
      power = multiply(power, power);
    }
    return moved;
  }

  private static int multiply(int left, int right) {
    int product = 0;
    int shifted = right;
    for (int terms = left; terms != 0; terms <<= 1) {
      product ^= terms < 0 ? shifted : 0;
      shifted = shifted >>> 1 ^ (-(shifted & 1) & POLYNOMIAL);
    }
    return product;
  }
}
