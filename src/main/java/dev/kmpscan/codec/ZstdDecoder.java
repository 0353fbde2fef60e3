package dev.kmpscan.codec;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import dev.kmpscan.bytes.BulkInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Decodes zstd frames (RFC 8878). This class parses the framing, because zstd-jni mistakes
 * truncation for the end if its last input also held the end of an earlier frame. zstd-jni gets one
 * header, block or checksum at a time, so it also delivers every block before a fault.
 */
final class ZstdDecoder implements MemberDecoder {
  /** zstd's own limit on 64-bit systems; a window takes native memory only as it fills. */
  private static final int LARGEST_WINDOW_LOG = 31;

  /** What the zstd command reads without being asked to allow more. */
  private static final long USUAL_WINDOW = 128 << 20;

  private static final int LONGEST_HEADER = 18;
  private static final int SINGLE_SEGMENT = 0x20;
  private static final int HAS_CHECKSUM = 4;
  private static final int BLOCK_HEADER = 3;
  private static final int RUN_BLOCK = 1;

  private enum Part {
    BLOCK,
    CHECKSUM,
    NONE
  }

  private final CompressedInput in;
  private final Consumer<Caveat> caveats;

  private @Nullable InputStream decoder;
  private Part next = Part.NONE;
  private int leftInPart;
  private boolean hasChecksum;
  private long window;
  private long contentOfFrame;

  ZstdDecoder(CompressedInput in, Consumer<Caveat> caveats) {
    this.in = in;
    this.caveats = caveats;
  }

  @Override
  public void begin() throws IOException {
    byte[] header = Arrays.copyOf(in.peek(LONGEST_HEADER), LONGEST_HEADER);
    int flags = header[4] & 0xff;
    boolean single = (flags & SINGLE_SEGMENT) != 0;
    int sizeAt = (single ? 5 : 6) + (1 << (flags & 3) >> 1);
    int sizeBytes = flags >> 6 == 0 && !single ? 0 : 1 << (flags >> 6);
    if (single) {
      byte[] size = Arrays.copyOf(Arrays.copyOfRange(header, sizeAt, sizeAt + sizeBytes), 8);
      window = ByteBuffer.wrap(size).order(ByteOrder.LITTLE_ENDIAN).getLong();
    } else {
      window = (8L + (header[5] & 7)) << (7 + ((header[5] & 0xff) >> 3));
    }
    hasChecksum = (flags & HAS_CHECKSUM) != 0;
    contentOfFrame = 0;
    next = Part.BLOCK;
    leftInPart = sizeAt + sizeBytes;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (decoder == null) {
      decoder = new ZstdInputStreamNoFinalizer(new Parts()).setLongMax(LARGEST_WINDOW_LOG);
    }
    int read = decoder.read(into, offset, length);
    contentOfFrame += Math.max(read, 0);
    if (Math.min(window, contentOfFrame) > USUAL_WINDOW) {
      caveats.accept(Caveat.LARGE_ZSTD_WINDOW);
    }
    return read;
  }

  @Override
  public void close() throws IOException {
    if (decoder != null) {
      decoder.close();
    }
  }

  private int beginBlock() throws IOException {
    byte[] bytes = in.peek(BLOCK_HEADER);
    if (bytes.length < BLOCK_HEADER) {
      throw new EOFException();
    }
    int header = ByteBuffer.wrap(Arrays.copyOf(bytes, 4)).order(ByteOrder.LITTLE_ENDIAN).getInt();
    if ((header & 1) != 0) {
      next = hasChecksum ? Part.CHECKSUM : Part.NONE;
    }
    return BLOCK_HEADER + ((header >> 1 & 3) == RUN_BLOCK ? 1 : header >> 3);
  }

  /** The frame's stored bytes. They end only where it does, and no read spans two parts. */
  private final class Parts extends BulkInputStream {
    @Override
    protected int readSome(byte[] into, int offset, int length) throws IOException {
      if (leftInPart == 0) {
        if (next == Part.NONE) {
          return -1;
        } else if (next == Part.BLOCK) {
          leftInPart = beginBlock();
        } else {
          leftInPart = Integer.BYTES;
          next = Part.NONE;
        }
      }
      int read = in.readExpected(into, offset, Math.min(length, leftInPart));
      leftInPart -= read;
      return read;
    }
  }
}
