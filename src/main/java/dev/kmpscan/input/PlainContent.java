package dev.kmpscan.input;

import dev.kmpscan.bytes.BulkInputStream;
import dev.kmpscan.input.record.RecordOptions;
import dev.kmpscan.input.record.parquet.ParquetReader;
import dev.kmpscan.store.FileInput;
import dev.kmpscan.text.FileEncoding;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** A split of an uncompressed file. A file's first split starts where an earlier run left off. */
record PlainContent(Split split, FileInput input, FileEncoding fileEncoding) implements Content {
  /**
   * How much is asked for at first past the split's end. Most splits need only the rest of a line.
   */
  private static final int FIRST_OVERRUN = 64 << 10;

  @Override
  public InputStream bytes() {
    return new Ranges(input, start());
  }

  @Override
  public InputStream reopen(long offset) {
    return new Ranges(input.another(), offset);
  }

  @Override
  public boolean isFirst() {
    return split.isFirst();
  }

  @Override
  public long start() {
    return isFirst() ? split.seen().resumePoint().offset() : split.start();
  }

  @Override
  public long end() {
    return split.end();
  }

  @Override
  public boolean isSeekable() {
    return true;
  }

  @Override
  public TextReader readBytes(ReadContext context, FileProgress seen) {
    return new PlainReader(split, input, fileEncoding, context);
  }

  @Override
  public TextReader readParquet(RecordOptions options, ReadContext context) {
    return ParquetReader.open(
        options, input, split.file().length(), split.start(), split.end(), context);
  }

  @Override
  public Optional<byte[]> finish() throws IOException {
    return split.isLast() && split.file().length() > FileInput.HEAD
        ? Optional.of(input.tail())
        : Optional.empty();
  }

  /**
   * A store fetches all that it is asked for, so this asks for the split and then for growing
   * pieces.
   */
  private final class Ranges extends BulkInputStream {
    private final FileInput stored;
    private long position;
    private long selected;

    Ranges(FileInput stored, long offset) {
      this.stored = stored;
      position = offset;
      selected = offset;
    }

    @Override
    protected int readSome(byte[] into, int offset, int length) throws IOException {
      if (position == selected) {
        long overrun = position < end() ? 0 : Math.max(FIRST_OVERRUN, 4 * (position - end()));
        selected = Math.min(split.file().length(), end() + overrun);
        stored.select(position, selected);
      }
      int read = stored.read(into, offset, length);
      position += Math.max(read, 0);
      return read;
    }

    @Override
    public void close() {
      stored.close();
    }
  }
}
