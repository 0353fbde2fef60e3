package dev.kmpscan.input;

import dev.kmpscan.text.Encoding;
import dev.kmpscan.text.FileEncoding;
import java.io.IOException;
import java.io.InputStream;

/**
 * A split's share of a file's content, for readers that only go forward. It may be a range of a
 * plain file, a whole decompressed file, a range of a compressed one, or a member of an archive.
 */
public interface Content {
  /** From {@link #start} to the end of the file, so also past {@link #end}. */
  InputStream bytes();

  /** A second, independent stream from {@code offset >= start()}. It may cost a second decoding. */
  InputStream reopen(long offset) throws IOException;

  /** Whether it starts where the file does. */
  boolean isFirst();

  /** The offset of the first byte. Where only the driver can know it, offsets count from 0 here. */
  long start();

  /**
   * Where the next split starts. {@link Long#MAX_VALUE} if none does, or while unknown: it is known
   * by the time that a byte past it has been read.
   */
  long end();

  FileEncoding fileEncoding();

  /** Whether a later run can start reading at any offset, which only a plain file allows. */
  default boolean isSeekable() {
    return false;
  }

  default Encoding encoding() {
    return fileEncoding().encoding();
  }
}
