package dev.kmpscan.input;

import dev.kmpscan.input.record.RecordOptions;
import dev.kmpscan.input.record.parquet.ParquetReader;
import dev.kmpscan.input.record.stream.RecordSplit;
import dev.kmpscan.options.RecordFormat;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.store.FileInput;
import dev.kmpscan.text.FileEncoding;

/** Chooses what the texts of some content are: its bytes, or the values of its records. */
public final class ContentReaders {
  private ContentReaders() {}

  /**
   * The content must be whole, unless it has records in a format that can be read forward from any
   * place. The caller still closes {@link Content#bytes}.
   */
  public static TextReader open(Content content, ReadContext context, FileProgress seen) {
    if (!context.options().has(ScanOptions.RECORDS)) {
      return new DecompressedReader(content, seen.reported(), context);
    }
    RecordOptions options = RecordOptions.of(context.options(), context.wantsIds());
    return options.format() == RecordFormat.PARQUET
        ? ParquetReader.open(options, content, context)
        : new RecordSplit(options, content, context, seen).open();
  }

  /** The same for a split of a file that is stored as it is, and so can be read at any offset. */
  static TextReader open(Split split, FileInput input, FileEncoding encoding, ReadContext context) {
    if (!context.options().has(ScanOptions.RECORDS)) {
      return new PlainReader(split, input, encoding, context);
    }
    RecordOptions options = RecordOptions.of(context.options(), context.wantsIds());
    return options.format() == RecordFormat.PARQUET
        ? ParquetReader.open(
            options, input, split.file().length(), split.start(), split.end(), context)
        : open(new PlainContent(split, input, encoding), context, split.seen());
  }
}
