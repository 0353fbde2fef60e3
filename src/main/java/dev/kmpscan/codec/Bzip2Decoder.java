package dev.kmpscan.codec;

import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.jspecify.annotations.Nullable;

/**
 * bzip2, a block at a time. Blocks start at any bit and do not state their length, so each is
 * shifted to a byte boundary and shown to Commons Compress as the first of a stream.
 */
final class Bzip2Decoder extends ResumableDecoder {
  static final long BLOCK_MARKER = 0x314159265359L;
  private static final long END_MARKER = 0x177245385090L;
  private static final int MARKER_BITS = 48;

  private boolean paused;
  private @Nullable Block block;

  Bzip2Decoder(CompressedInput in) {
    super(in);
  }

  @Override
  public void begin() throws IOException {
    resume(in.take(4).get(3), new byte[0]);
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (block != null) {
      int read = block.deliver(into, offset, length);
      if (read > 0) {
        return read;
      }
      computed = computed.then(new Checksum(block.crc, 1), Codec.BZIP2);
      block = null;
      findMarker();
    }
    if (marker() == END_MARKER) {
      in.skipBits(MARKER_BITS);
      stated = new Checksum((int) (in.peekHighFirst() >>> Integer.SIZE), 0);
      in.skipBits(Integer.SIZE);
      in.alignToByte();
      return -1;
    }
    paused = !paused;
    if (paused) {
      return AT_SEAM;
    }
    block = new Block();
    return read(into, offset, length);
  }

  private long marker() throws IOException {
    in.requireBits(MARKER_BITS);
    return in.peekHighFirst() >>> (Long.SIZE - MARKER_BITS);
  }

  /**
   * Finds the next marker, which starts within a byte of the last byte fed. Two markers cannot
   * overlap that closely, so the first one found is right.
   */
  private void findMarker() throws IOException {
    for (int bits = 0; bits < Byte.SIZE; bits++) {
      in.skipBits(1);
      if (marker() == BLOCK_MARKER || marker() == END_MARKER) {
        return;
      }
    }
    throw new IOException("no marker follows a block");
  }

  /**
   * The decoder's input. The decoder reads a whole block before it gives a byte, and comes back for
   * more only once the block's checksum has proved right. The input stays at the last byte fed.
   */
  private final class Block extends InputStream {
    private static final int STREAM_HEADER = 4;
    private static final int END_OF_CRC = STREAM_HEADER + MARKER_BITS / Byte.SIZE + Integer.BYTES;

    private final InputStream decoder;
    private long fed;
    private int crc;
    private boolean delivering;
    private boolean proved;
    private @Nullable IOException fault;

    Block() throws IOException {
      decoder = new BZip2CompressorInputStream(this, false);
      delivering = true;
    }

    /** Unlike the decoder's own bulk read, this keeps the bytes before a fault. */
    int deliver(byte[] into, int offset, int length) throws IOException {
      int count = 0;
      try {
        for (; fault == null && count < length; count++) {
          into[offset + count] = (byte) decoder.read();
        }
      } catch (IOException e) {
        fault = e;
      } catch (RuntimeException e) {
        fault = new IOException("a block is damaged", e);
      }
      if (count == 0 && fault != null && !proved) {
        throw fault;
      }
      return count;
    }

    @Override
    public int read() throws IOException {
      if (delivering) {
        proved = true;
        return -1;
      }
      if (fed++ < STREAM_HEADER) {
        return fed < STREAM_HEADER ? "BZh".charAt((int) fed - 1) : header;
      }
      in.skipBits(fed > STREAM_HEADER + 1 ? Byte.SIZE : 0);
      in.requireBits(Byte.SIZE);
      int next = (int) (in.peekHighFirst() >>> (Long.SIZE - Byte.SIZE));
      crc = fed <= END_OF_CRC ? crc << Byte.SIZE | next : crc;
      return next;
    }

    @Override
    public int read(byte[] into, int offset, int length) {
      throw new UnsupportedOperationException("reading ahead would lose the block's end");
    }
  }
}
