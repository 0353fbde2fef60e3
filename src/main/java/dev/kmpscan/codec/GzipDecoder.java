package dev.kmpscan.codec;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Consumer;
import java.util.zip.CRC32;

/** gzip (RFC 1952) and BGZF, which is gzip of small members. */
final class GzipDecoder extends ResumableDecoder {
  private final Consumer<Caveat> caveats;
  private final Inflater inflater = Inflater.deflate();
  private final CRC32 crc = new CRC32();
  private long content;
  private boolean bgzf;

  GzipDecoder(CompressedInput in, Consumer<Caveat> caveats) {
    super(in);
    this.caveats = caveats;
  }

  @Override
  public void begin() throws IOException {
    bgzf = GzipHeader.isBgzf(in);
    GzipHeader.skip(in);
    resume(0, new byte[0]);
  }

  @Override
  void resume(int memberHeader, byte[] window) {
    inflater.start(in, window);
    crc.reset();
    content = 0;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int read = inflater.inflate(into, offset, length);
    if (read > 0) {
      crc.update(into, offset, read);
      content += read;
    } else if (read < 0) {
      ByteBuffer trailer = in.take(8).order(ByteOrder.LITTLE_ENDIAN);
      stated = new Checksum(trailer.getInt(), trailer.getInt());
      // BGZF ends with an empty member, so that truncation between two members can be detected.
      if (bgzf && content > 0 && !GzipHeader.isBgzf(in)) {
        caveats.accept(Caveat.NO_BGZF_END);
      }
    }
    return read;
  }

  @Override
  Checksum computed() {
    return new Checksum((int) crc.getValue(), content);
  }
}
