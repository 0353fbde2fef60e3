package dev.kmpscan.codec;

import dev.kmpscan.bytes.BulkInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import org.tukaani.xz.SingleXZInputStream;

/**
 * Decodes one xz block by presenting it to XZ for Java as the first block of a stream. A block need
 * not state its length, so its end is found from the headers of its LZMA2 chunks. The library asks
 * for more input only after it has verified the block's checksum.
 */
final class XzBlock {
  /**
   * A fault loses the output of the read that meets it, so reads are small, and their size does not
   * depend on the caller.
   */
  private static final int PIECE = 4 << 10;

  private static final int COMPRESSED_CHUNK = 0x80;
  private static final int CHUNK_WITH_PROPERTIES = 0xc0;

  private final CompressedInput in;
  private final int checkSize;
  private final InputStream decoder;
  private final ByteBuffer piece = ByteBuffer.allocate(PIECE).limit(0);

  /** The bytes of the header and the chunks that have been begun. */
  private long walked;

  private int leftInPart;
  private boolean inLastPart;
  private boolean proved;
  private long contentSize;

  XzBlock(CompressedInput in, byte[] streamHeader, int checkSize) throws IOException {
    this.in = in;
    this.checkSize = checkSize;
    InputStream stream =
        new SequenceInputStream(new ByteArrayInputStream(streamHeader), new Parts());
    // A header may ask for a dictionary of gigabytes: better a clear error than a dead executor.
    long quarterOfHeapInKib = Runtime.getRuntime().maxMemory() / 4 / 1024;
    this.decoder =
        new SingleXZInputStream(stream, (int) Math.min(Integer.MAX_VALUE, quarterOfHeapInKib));
  }

  /** Gives up to {@code length > 0} bytes, or 0 at the end. */
  int deliver(byte[] into, int offset, int length) throws IOException {
    if (!piece.hasRemaining()) {
      try {
        piece.clear().limit(decoder.read(piece.array(), 0, PIECE));
      } catch (IOException e) {
        if (!proved) {
          throw e;
        }
        return 0;
      }
    }
    int count = Math.min(length, piece.remaining());
    piece.get(into, offset, count);
    contentSize += count;
    return count;
  }

  long unpaddedSize() {
    return walked + checkSize;
  }

  long contentSize() {
    return contentSize;
  }

  private int nextPart() throws IOException {
    in.requireBits(Byte.SIZE);
    long head = in.peekHighFirst();
    int control = (int) (head >>> 56);
    int size;
    if (walked == 0) {
      size = 4 * (control + 1);
    } else if (control == 0) {
      inLastPart = true;
      walked++;
      return 1 + (int) (-walked & 3) + checkSize;
    } else if (control < COMPRESSED_CHUNK) {
      size = 3 + (char) (head >>> 40) + 1;
    } else {
      size = (control < CHUNK_WITH_PROPERTIES ? 5 : 6) + (char) (head >>> 24) + 1;
    }
    walked += size;
    return size;
  }

  /** The block's header, each chunk, and then its end mark, padding and check. */
  private final class Parts extends BulkInputStream {
    @Override
    protected int readSome(byte[] into, int offset, int length) throws IOException {
      if (leftInPart == 0 && inLastPart) {
        proved = true;
        return -1;
      }
      leftInPart = leftInPart > 0 ? leftInPart : nextPart();
      int read = in.readExpected(into, offset, Math.min(length, leftInPart));
      leftInPart -= read;
      return read;
    }
  }
}
