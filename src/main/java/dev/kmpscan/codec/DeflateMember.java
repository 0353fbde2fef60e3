package dev.kmpscan.codec;

import dev.kmpscan.bytes.BulkInputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/**
 * One gzip or zlib member, on the JDK's zlib. The framing is here because the JDK's gzip stream
 * hides faults after the first member, and that of Commons Compress drops the text before a cut.
 */
final class DeflateMember extends BulkInputStream {
  private final CompressedInput in;
  private final Inflater inflater;

  /** For gzip. zlib checks its own trailer. */
  private final @Nullable CRC32 crc;

  private final boolean bgzf;
  private final Consumer<Caveat> caveats;

  private DeflateMember(
      CompressedInput in, @Nullable CRC32 crc, boolean bgzf, Consumer<Caveat> caveats) {
    this.in = in;
    this.inflater = new Inflater(crc != null);
    this.crc = crc;
    this.bgzf = bgzf;
    this.caveats = caveats;
  }

  static DeflateMember zlib(CompressedInput in) {
    return new DeflateMember(in, null, false, caveat -> {});
  }

  static DeflateMember gzip(CompressedInput in, Consumer<Caveat> caveats) throws IOException {
    boolean bgzf = GzipHeader.isBgzf(in);
    GzipHeader.skip(in);
    return new DeflateMember(in, new CRC32(), bgzf, caveats);
  }

  @Override
  protected int readSome(byte[] into, int offset, int length) throws IOException {
    while (!inflater.finished()) {
      int read = inflate(into, offset, length);
      if (read > 0) {
        if (crc != null) {
          crc.update(into, offset, read);
        }
        return read;
      }
      if (inflater.needsDictionary()) {
        throw new IOException("it needs a preset dictionary");
      }
      if (!inflater.finished()) {
        inflater.setInput(in.buffer());
      }
    }
    if (crc != null) {
      long trailer = in.take(8).order(ByteOrder.LITTLE_ENDIAN).getLong();
      if (trailer != (inflater.getBytesWritten() << Integer.SIZE | crc.getValue())) {
        throw new IOException("its checksum is wrong");
      }
      // BGZF ends with an empty block, so that a cut between two blocks shows.
      if (bgzf && inflater.getBytesWritten() > 0 && !GzipHeader.isBgzf(in)) {
        caveats.accept(Caveat.NO_BGZF_END);
      }
    }
    return -1;
  }

  @Override
  public void close() {
    inflater.end();
  }

  private int inflate(byte[] into, int offset, int length) throws IOException {
    try {
      return inflater.inflate(into, offset, length);
    } catch (DataFormatException e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}
