package dev.kmpscan.testing;

import dev.kmpscan.codec.SeamKind;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.UnaryOperator;
import java.util.zip.GZIPOutputStream;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Writers of files that can be split, with a seam after each piece of content. */
public enum Splittable {
  GZIP_MEMBERS("f.gz", SeamKind.GZIP_MEMBER),
  BGZF("f.bgz", SeamKind.GZIP_MEMBER),
  /** zlib gives a piece codes of its own only if it is long and uneven enough. */
  GZIP_BLOCKS("f.gz", SeamKind.DEFLATE_BLOCK),
  BZIP2_STREAMS("f.bz2", SeamKind.BZIP2_BLOCK),
  BZIP2_BLOCKS("f.bz2", SeamKind.BZIP2_BLOCK),
  XZ_BLOCKS("f.xz", SeamKind.XZ_BLOCK),
  ZSTD_FRAMES("f.zst", SeamKind.ZSTD_FRAME);

  public final String fileName;
  public final SeamKind kind;

  Splittable(String fileName, SeamKind kind) {
    this.fileName = fileName;
    this.kind = kind;
  }

  public byte[] pack(byte[] content, int piece) {
    byte[][] pieces = new byte[(content.length + piece - 1) / piece][];
    Arrays.setAll(
        pieces,
        i -> Arrays.copyOfRange(content, i * piece, Math.min(content.length, (i + 1) * piece)));
    try {
      return switch (this) {
        case GZIP_MEMBERS -> joined(pieces, Packer.GZIP::pack);
        case BGZF -> Bgzf.pack(content, piece);
        case GZIP_BLOCKS -> flushed(pieces);
        case BZIP2_STREAMS -> joined(pieces, Packer.BZIP2::pack);
        case BZIP2_BLOCKS -> oneBzip2Stream(pieces);
        case XZ_BLOCKS -> xzBlocks(pieces);
        case ZSTD_FRAMES -> joined(pieces, Packer.ZSTD::pack);
      };
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static byte[] joined(byte[][] pieces, UnaryOperator<byte[]> pack) {
    return Bytes.join(Arrays.stream(pieces).map(pack).toArray(byte[][]::new));
  }

  private static byte[] flushed(byte[][] pieces) throws IOException {
    ByteArrayOutputStream stored = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(stored, true)) {
      for (byte[] piece : pieces) {
        out.write(piece);
        out.flush();
      }
    }
    return stored.toByteArray();
  }

  private static byte[] xzBlocks(byte[][] pieces) throws IOException {
    ByteArrayOutputStream stored = new ByteArrayOutputStream();
    LZMA2Options options = new LZMA2Options(0);
    options.setDictSize(LZMA2Options.DICT_SIZE_MIN);
    try (XZOutputStream out = new XZOutputStream(stored, options)) {
      for (byte[] piece : pieces) {
        out.write(piece);
        out.endBlock();
      }
    }
    return stored.toByteArray();
  }

  /** No writer makes blocks under 100 kB, so those of small streams are spliced, bit by bit. */
  private static byte[] oneBzip2Stream(byte[][] pieces) {
    String end = bits(HexFormat.of().parseHex("177245385090"));
    StringBuilder stream = new StringBuilder(bits(Bytes.utf8("BZh1")));
    int crc = 0;
    for (byte[] piece : pieces) {
      String single = bits(Packer.BZIP2.pack(piece));
      stream.append(single, 32, single.lastIndexOf(end));
      crc = Integer.rotateLeft(crc, 1) ^ Integer.parseUnsignedInt(single, 80, 112, 2);
    }
    stream.append(end).append(bits(ByteBuffer.allocate(4).putInt(crc).array()));
    stream.append("0".repeat(-stream.length() & 7));
    byte[] stored = new byte[stream.length() / 8];
    for (int i = 0; i < stored.length; i++) {
      stored[i] = (byte) Integer.parseInt(stream, 8 * i, 8 * i + 8, 2);
    }
    return stored;
  }

  private static String bits(byte[] bytes) {
    StringBuilder bits = new StringBuilder();
    for (byte next : bytes) {
      bits.append(Integer.toBinaryString(0x100 | (next & 0xff)), 1, 9);
    }
    return bits.toString();
  }
}
