package dev.kmpscan.codec.split;

import dev.kmpscan.codec.CompressedInput;
import java.io.IOException;
import java.io.InputStream;

/** A compressed file as it is stored. */
public interface StoredBytes {
  /**
   * From {@code offset} to the end. It needs no closing, and is good until the next is asked for.
   */
  InputStream from(long offset) throws IOException;

  default CompressedInput fromBit(long bit) throws IOException {
    return new CompressedInput(from(bit >>> 3), bit, Long.MAX_VALUE);
  }
}
