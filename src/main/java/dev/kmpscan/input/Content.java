package dev.kmpscan.input;

import dev.kmpscan.input.record.RecordOptions;
import dev.kmpscan.input.record.parquet.ParquetReader;
import dev.kmpscan.text.Encoding;
import dev.kmpscan.text.FileEncoding;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/**
 * A split's share of a file's content, for readers that only go forward. It may be a range of a
 * plain file, a whole decompressed file, a range of a compressed one, or a member of an archive.
 */
public interface Content {
  /** The bytes from {@link #start} to the end of the file, so also those past {@link #end}. */
  InputStream bytes();

  /** A second, independent stream from {@code offset >= start()}. It may cost a second decoding. */
  InputStream reopen(long offset) throws IOException;

  /** Whether it starts where the file does. */
  boolean isFirst();

  /** The offset of the first byte. Where only the driver can know it, offsets count from 0 here. */
  default long start() {
    return 0;
  }

  /**
   * Where the next split starts. It is {@link Long#MAX_VALUE} if none does, or while that is
   * unknown. It is known by the time that a byte past it has been read.
   */
  default long end() {
    return Long.MAX_VALUE;
  }

  FileEncoding fileEncoding();

  default Encoding encoding() {
    return fileEncoding().encoding();
  }

  /** Whether a later run can start reading at any offset, which only a plain file allows. */
  default boolean isSeekable() {
    return false;
  }

  /** The reader that gives these bytes themselves as texts. */
  default TextReader readBytes(ReadContext context, FileProgress seen) throws IOException {
    return context.wants(Detail.EXTENT)
        ? LineReader.ofStream(this, seen.reported(), context)
        : new DecompressedReader(this, seen.reported(), context);
  }

  /** The reader that takes this content as Parquet, which cannot be read forward. */
  default TextReader readParquet(RecordOptions options, ReadContext context) throws IOException {
    return ParquetReader.open(options, this, context);
  }

  /**
   * Is called after the last text. Gives the file's last bytes, if they are known and follow its
   * head.
   */
  default Optional<byte[]> finish() throws IOException {
    return Optional.empty();
  }
}
