package dev.kmpscan.codec;

import java.io.IOException;
import java.util.zip.Adler32;

/** zlib (RFC 1950), which is what Hadoop's {@code .deflate} holds. */
final class ZlibDecoder implements MemberDecoder {
  private static final int METHOD_AND_LARGE_WINDOW = 0x8f00;
  private static final int DEFLATE = 0x0800;
  private static final int HAS_DICTIONARY = 0x20;

  private final CompressedInput in;
  private final Inflater inflater = Inflater.deflate();
  private final Adler32 adler = new Adler32();

  ZlibDecoder(CompressedInput in) {
    this.in = in;
  }

  @Override
  public void begin() throws IOException {
    int header = in.take(2).getChar();
    if (header % 31 != 0 || (header & METHOD_AND_LARGE_WINDOW) != DEFLATE) {
      throw new IOException("it has no zlib header");
    }
    if ((header & HAS_DICTIONARY) != 0) {
      throw new IOException("it needs a preset dictionary");
    }
    inflater.start(in, new byte[0]);
    adler.reset();
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int read = inflater.inflate(into, offset, length);
    if (read >= 0) {
      adler.update(into, offset, read);
    } else if (in.take(4).getInt() != (int) adler.getValue()) {
      throw new IOException("its checksum is wrong");
    }
    return read;
  }
}
