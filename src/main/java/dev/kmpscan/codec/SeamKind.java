package dev.kmpscan.codec;

import static dev.kmpscan.codec.CompressedInput.LONGS;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.function.IntPredicate;
import java.util.zip.CRC32;

/**
 * The kinds of seam at which a file may be split, and how to recognise each without decoding what
 * comes before.
 */
public enum SeamKind {
  GZIP_MEMBER(Codec.GZIP, Byte.SIZE),
  /** A block with dynamic Huffman codes. Decoding it needs the 32 KiB of content before it. */
  DEFLATE_BLOCK(Codec.GZIP, 1),
  BZIP2_BLOCK(Codec.BZIP2, 1),
  XZ_BLOCK(Codec.XZ, Integer.SIZE),
  ZSTD_FRAME(Codec.ZSTD, Byte.SIZE);

  /** A test for a seam may look at this many bytes. */
  public static final int LONGEST_SIGN = 1032;

  private final Codec codec;
  private final int alignment;

  SeamKind(Codec codec, int alignment) {
    this.codec = codec;
    this.alignment = alignment;
  }

  public Codec codec() {
    return codec;
  }

  /** Such seams are at multiples of this many bits. */
  public int alignment() {
    return alignment;
  }

  public boolean startsMember() {
    return this == GZIP_MEMBER || this == ZSTD_FRAME;
  }

  /** The {@link Seam#header} of the seams in the member that begins with these 8 bytes. */
  public int headerOf(byte[] member) {
    return switch (this) {
      case GZIP_MEMBER, ZSTD_FRAME -> Seam.NO_MEMBER;
      case DEFLATE_BLOCK -> 0;
      case BZIP2_BLOCK -> member[3];
      case XZ_BLOCK -> member[7] & 0xf;
    };
  }

  /** A quick test of a bit of these bytes. It passes every seam of this kind, and little else. */
  public IntPredicate signsIn(byte[] bytes) {
    return switch (this) {
      case GZIP_MEMBER -> bit -> ((int) word(bytes, bit) & 0xe0ffffff) == 0x00088b1f;
      case ZSTD_FRAME -> bit -> (int) word(bytes, bit) == 0xfd2fb528;
      case BZIP2_BLOCK ->
          bit ->
              Long.reverseBytes(word(bytes, bit)) << (bit & 7) >>> 16 == Bzip2Decoder.BLOCK_MARKER;
      case XZ_BLOCK -> bit -> isXzBlockHeader(bytes, bit >>> 3);
      case DEFLATE_BLOCK -> {
        DeflateCodes codes = new DeflateCodes(false);
        yield bit -> hasCompletePrecode(bytes, bit) && hasValidCodes(bytes, bit + 3, codes);
      }
    };
  }

  private static boolean isXzBlockHeader(byte[] bytes, int at) {
    int checked = 4 * (bytes[at] & 0xff);
    int reservedFlags = bytes[at + 1] & 0x3c;
    if (checked == 0 || reservedFlags != 0) {
      return false;
    }
    CRC32 crc = new CRC32();
    crc.update(bytes, at, checked);
    return (int) crc.getValue() == (int) (long) LONGS.get(bytes, at + checked);
  }

  /**
   * Whether the block is dynamic, its symbol counts are in range, and its code-length code is
   * complete.
   */
  private static boolean hasCompletePrecode(byte[] bytes, int bit) {
    int header = (int) (word(bytes, bit) >>> (bit & 7));
    if ((header >> 1 & 3) != 2 || (header >> 3 & 31) > 29 || (header >> 8 & 31) > 29) {
      return false;
    }
    long lengths = word(bytes, bit + 17) >>> (bit + 17 & 7);
    int codes = 0;
    for (int left = 4 + (header >> 13 & 15); left > 0; left--, lengths >>>= 3) {
      codes += 128 >> (lengths & 7) & 127;
    }
    return codes == 128;
  }

  private static boolean hasValidCodes(byte[] bytes, int bit, DeflateCodes codes) {
    try {
      codes.read(
          new CompressedInput(new ByteArrayInputStream(bytes, bit >>> 3, LONGEST_SIGN), bit, 0));
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private static long word(byte[] bytes, int bit) {
    return (long) LONGS.get(bytes, bit >>> 3);
  }
}
