package dev.kmpscan.input;

import dev.kmpscan.check.ContentCheck;
import dev.kmpscan.check.EscapeWatch;
import dev.kmpscan.input.record.RecordOptions;
import dev.kmpscan.input.record.stream.RecordSplit;
import dev.kmpscan.options.RecordFormat;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.text.Encoding;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The one way from content to its texts, for a file and for an archive's member alike. It picks the
 * reader that the options ask for, and has the content checked for what may hide a match.
 */
public final class ContentReader implements TextReader {
  private final Content content;
  private final byte[] head;
  private final ReadContext context;
  private final TextReader reader;
  private final @Nullable EscapeWatch watch;
  private final @Nullable CircularText circle;

  /**
   * The caller still closes the content.
   *
   * @param head the first bytes of the whole file's content, even if this is a later split
   * @param isStored whether the content is stored as it is, without compression
   */
  public ContentReader(
      Content content, byte[] head, boolean isStored, ReadContext context, FileProgress seen)
      throws IOException {
    this.content = content;
    this.head = head;
    this.context = context;
    ContentCheck check = context.check();
    if (content.isFirst()) {
      check.ofHead(context.path(), head, content.fileEncoding(), isStored).forEach(context::warn);
    }
    watch = check.watch(context.path(), head, content.fileEncoding(), context::warn).orElse(null);
    circle =
        context.options().get(ScanOptions.CIRCULAR)
            ? new CircularText(context.overlap(Encoding.utf8()))
            : null;
    reader =
        context.options().has(ScanOptions.RECORDS)
            ? readRecords(seen)
            : content.readBytes(context, seen);
  }

  @Override
  public @Nullable Text next() throws IOException {
    Text text = reader.next();
    if (text != null && circle != null) {
      return circle.of(text);
    }
    if (text != null) {
      return watch == null ? text : new WatchedText(text, watch);
    }
    content
        .finish()
        .filter(tail -> !context.options().has(ScanOptions.RECORDS))
        .flatMap(tail -> context.check().ofTail(context.path(), head, tail, content.fileEncoding()))
        .ifPresent(context::warn);
    return null;
  }

  @Override
  public long contentBytes() {
    return reader.contentBytes();
  }

  @Override
  public ContentCounts counts() {
    return reader.counts();
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private TextReader readRecords(FileProgress seen) throws IOException {
    RecordOptions options = RecordOptions.of(context.options(), context.wants(Detail.IDS));
    return options.format() == RecordFormat.PARQUET
        ? content.readParquet(options, context)
        : new RecordSplit(options, content, context, seen).open();
  }
}
