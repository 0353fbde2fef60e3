package dev.kmpscan.input;

import dev.kmpscan.input.record.RecordOptions;
import dev.kmpscan.input.record.parquet.ParquetReader;
import dev.kmpscan.store.FileInput;
import dev.kmpscan.text.FileEncoding;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** A split of an uncompressed file. A file's first split starts where an earlier run left off. */
record PlainContent(Split split, FileInput input, FileEncoding fileEncoding) implements Content {

  @Override
  public InputStream bytes() {
    return input.from(start(), end());
  }

  @Override
  public InputStream reopen(long offset) {
    return input.another().from(offset, end());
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
  public TextReader readBytes(ReadContext context, FileProgress seen) throws IOException {
    return context.wants(Detail.EXTENT)
        ? LineReader.ofPlain(this, context)
        : new PlainReader(split, input, fileEncoding, context);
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
}
