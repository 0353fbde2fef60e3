package dev.kmpscan.codec;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** The streams of xz: a header, {@link XzBlock}s, an index of their sizes, and a footer. */
final class XzDecoder extends ResumableDecoder {
  private static final byte[] MAGIC = HexFormat.of().parseHex("fd377a585a00");
  private static final int HEADER = 12;
  private static final int FOOTER = 12;
  private static final int CHECK_AT = 7;

  private boolean paused;
  private @Nullable XzBlock block;

  XzDecoder(CompressedInput in) {
    super(in);
  }

  @Override
  public void begin() throws IOException {
    byte[] stored = in.take(HEADER).array();
    resume(stored[CHECK_AT] & 0xf, new byte[0]);
    if (!Arrays.equals(stored, streamHeader())) {
      throw new IOException("its header is damaged");
    }
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (block != null) {
      int read = block.deliver(into, offset, length);
      if (read > 0) {
        return read;
      }
      computed = with(computed, block.unpaddedSize(), block.contentSize());
      block = null;
    }
    in.requireBits(Byte.SIZE);
    if (in.peek(1)[0] == 0) {
      readIndexAndFooter();
      return -1;
    }
    paused = !paused;
    if (paused) {
      return AT_SEAM;
    }
    // In xz, the header field is the type of the integrity check, which determines its size.
    block = new XzBlock(in, streamHeader(), header == 0 ? 0 : 4 << ((header - 1) / 3));
    return read(into, offset, length);
  }

  private void readIndexAndFooter() throws IOException {
    long start = in.position();
    CRC32 crc = new CRC32();
    indexByte(crc);
    stated = Checksum.EMPTY;
    for (long records = indexNumber(crc); records > 0; records--) {
      stated = with(stated, indexNumber(crc), indexNumber(crc));
    }
    int padding = 0;
    while ((in.position() - start) % Integer.SIZE != 0) {
      padding |= indexByte(crc);
    }
    if (in.take(4).order(ByteOrder.LITTLE_ENDIAN).getInt() != (int) crc.getValue()
        || padding != 0) {
      throw new IOException("its index is damaged");
    }
    ByteBuffer footer = ByteBuffer.allocate(FOOTER).order(ByteOrder.LITTLE_ENDIAN);
    footer.putInt(4, (int) ((in.position() - start) / Integer.SIZE - 1)).put(9, (byte) header);
    footer.putInt(0, crc32(footer, 4, 6)).put(10, (byte) 'Y').put(11, (byte) 'Z');
    if (!in.take(FOOTER).equals(footer)) {
      throw new IOException("its footer is damaged");
    }
  }

  /** Seven bits a byte, lowest first, in at most nine bytes. */
  private long indexNumber(CRC32 crc) throws IOException {
    long number = 0;
    for (int shift = 0; shift < 63; shift += 7) {
      int next = indexByte(crc);
      number |= (next & 0x7fL) << shift;
      if (next < 0x80) {
        return number;
      }
    }
    throw new IOException("its index is damaged");
  }

  private int indexByte(CRC32 crc) throws IOException {
    int next = in.takeBits(Byte.SIZE);
    crc.update(next);
    return next;
  }

  private byte[] streamHeader() {
    ByteBuffer bytes = ByteBuffer.allocate(HEADER).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put(MAGIC).put(CHECK_AT, (byte) header);
    return bytes.putInt(8, crc32(bytes, MAGIC.length, 2)).array();
  }

  private static Checksum with(Checksum records, long unpaddedSize, long contentSize) {
    ByteBuffer sizes = ByteBuffer.allocate(16).putLong(unpaddedSize).putLong(contentSize);
    return records.then(new Checksum(crc32(sizes, 0, 16), 16), Codec.XZ);
  }

  private static int crc32(ByteBuffer bytes, int from, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes.slice(from, length));
    return (int) crc.getValue();
  }
}
