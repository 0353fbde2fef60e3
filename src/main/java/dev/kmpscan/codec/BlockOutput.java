package dev.kmpscan.codec;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.GZIPOutputStream;
import net.jpountz.lz4.LZ4Factory;

/**
 * Writes the formats of independent blocks for which Spark ships no writer. The libraries compress
 * each block, and only the framing is ours.
 */
final class BlockOutput extends OutputStream {
  /**
   * A gzip header with one extra field, {@code BC}. The length of the block, less 1, follows it.
   */
  private static final byte[] BGZF_HEADER =
      HexFormat.of().parseHex("1f8b08040000000000ff060042430200");

  private static final int GZIP_HEADER = 10;

  /** What bgzip puts in a block. Even if that does not compress, the block stays within 64 KiB. */
  private static final int BGZF_BLOCK = 0xff00;

  private static final int LEGACY_LZ4_BLOCK = 8 << 20;

  private interface Encoder {
    byte[] encode(byte[] block) throws IOException;
  }

  private final OutputStream out;
  private final ByteBuffer block;
  private final Encoder encoder;
  private final byte[] trailer;

  private BlockOutput(OutputStream out, int blockSize, Encoder encoder, byte[] trailer) {
    this.out = out;
    this.block = ByteBuffer.allocate(blockSize);
    this.encoder = encoder;
    this.trailer = trailer;
  }

  static boolean isBgzf(byte[] head) {
    int end = BGZF_HEADER.length;
    return head.length >= end
        && Arrays.equals(head, GZIP_HEADER, end, BGZF_HEADER, GZIP_HEADER, end);
  }

  /** BGZF ends with an empty block. */
  static OutputStream bgzf(OutputStream out) throws IOException {
    return new BlockOutput(out, BGZF_BLOCK, BlockOutput::bgzfBlock, bgzfBlock(new byte[0]));
  }

  static OutputStream legacyLz4(OutputStream out) throws IOException {
    out.write(HexFormat.of().parseHex("02214c18"));
    return new BlockOutput(out, LEGACY_LZ4_BLOCK, BlockOutput::legacyLz4Block, new byte[0]);
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value});
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    for (int done = 0, count; done < length; done += count) {
      count = Math.min(length - done, block.remaining());
      if (!block.put(bytes, offset + done, count).hasRemaining()) {
        writeBlock();
      }
    }
  }

  @Override
  public void close() throws IOException {
    try (out) {
      writeBlock();
      out.write(trailer);
    }
  }

  private void writeBlock() throws IOException {
    if (block.position() > 0) {
      out.write(encoder.encode(Arrays.copyOf(block.array(), block.position())));
      block.clear();
    }
  }

  /** A member of gzip, with the header of BGZF in place of its own. */
  private static byte[] bgzfBlock(byte[] content) throws IOException {
    ByteArrayOutputStream member = new ByteArrayOutputStream();
    try (OutputStream gzip = new GZIPOutputStream(member)) {
      gzip.write(content);
    }
    int body = member.size() - GZIP_HEADER;
    int length = BGZF_HEADER.length + Short.BYTES + body;
    return littleEndian(length)
        .put(BGZF_HEADER)
        .putShort((short) (length - 1))
        .put(member.toByteArray(), GZIP_HEADER, body)
        .array();
  }

  private static byte[] legacyLz4Block(byte[] content) {
    byte[] packed = LZ4Factory.fastestInstance().fastCompressor().compress(content);
    return littleEndian(Integer.BYTES + packed.length).putInt(packed.length).put(packed).array();
  }

  private static ByteBuffer littleEndian(int length) {
    return ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
  }
}
