package dev.kmpscan.codec;

import dev.kmpscan.bytes.BulkInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.jspecify.annotations.Nullable;

/** One bzip2 member. Unlike the decoder's own bulk read, it keeps the bytes before a fault. */
final class Bzip2Member extends BulkInputStream {
  private final InputStream decoder;
  private @Nullable IOException fault;

  Bzip2Member(CompressedInput in) throws IOException {
    decoder = new BZip2CompressorInputStream(in, false);
  }

  @Override
  protected int readSome(byte[] into, int offset, int length) throws IOException {
    int count = 0;
    try {
      for (int next; fault == null && count < length && (next = decoder.read()) >= 0; count++) {
        into[offset + count] = (byte) next;
      }
    } catch (IOException e) {
      fault = e;
    }
    if (count == 0 && fault != null) {
      throw fault;
    }
    return count == 0 ? -1 : count;
  }
}
