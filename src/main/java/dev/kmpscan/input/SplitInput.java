package dev.kmpscan.input;

import dev.kmpscan.check.EscapeWatch;
import dev.kmpscan.codec.Codec;
import dev.kmpscan.codec.Codecs;
import dev.kmpscan.codec.split.RangeOutcome;
import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.input.archive.ArchiveReader;
import dev.kmpscan.input.record.RecordReader;
import dev.kmpscan.input.record.RecordTotals;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.store.FileInput;
import dev.kmpscan.store.Fingerprint;
import dev.kmpscan.text.FileEncoding;
import java.io.IOException;
import java.util.Optional;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Opens a split with the reader that its file needs. Every split reads the file's head, so all
 * agree on that without a word to the driver. A new kind of input is one more case in {@link
 * #choose}.
 */
public final class SplitInput implements TextReader {
  private final Split split;
  private final String path;
  private final FileInput input;
  private final ReadContext context;

  private TextReader reader;
  private @Nullable DecompressedContent decompressed;
  private @Nullable EscapeWatch watch;
  private boolean opened;
  private byte[] head = {};
  private boolean readsTheEnd;
  private long fingerprint;

  public SplitInput(Split split, FileInput input, ReadContext context) {
    this.split = split;
    this.path = split.file().path();
    this.input = input;
    this.context = context;
    FileProgress seen = split.seen();
    opened = seen.covers(split.file());
    fingerprint = opened ? seen.fingerprint() : 0;
    // A file that cannot even be opened counts its listed length.
    reader =
        opened
            ? new EmptyReader(seen.contentBytes(), seen.resumePoint())
            : new EmptyReader(split.plainContentBytes(), ResumePoint.START);
    if (split.file().length() == 0) {
      context.check().ofEmptyFile(path).ifPresent(context::warn);
    }
  }

  @Override
  public @Nullable Text next() throws IOException {
    if (!opened) {
      opened = true;
      head = input.readHead(split.start() == 0 ? split.end() : 0);
      if (!Fingerprint.startsAs(split.seen().fingerprint(), split.seen().length(), head)) {
        throw new FileFault(path, "it was replaced while it was being read");
      }
      reader = choose();
    }
    Text text = reader.next();
    if (text == null && readsTheEnd) {
      readsTheEnd = false;
      fingerprint = input.fingerprint();
      if (reader instanceof PlainReader && split.file().length() > head.length) {
        context
            .check()
            .ofTail(path, head, input.tail(), context.encodingOf(head))
            .ifPresent(context::warn);
      }
    }
    return text == null || watch == null ? text : new WatchedText(text, watch);
  }

  private TextReader choose() throws IOException {
    boolean opensArchives = context.options().get(ScanOptions.ARCHIVES);
    if (opensArchives && ArchiveReader.isArchive(head)) {
      return new ArchiveReader(split, input, context);
    }
    Optional<Codec> codec =
        context.options().get(ScanOptions.RAW) ? Optional.empty() : Codecs.codec(path, head);
    if (codec.isEmpty()) {
      FileEncoding encoding = context.encodingOf(head);
      if (split.isFirst()) {
        context.check().ofHead(path, head, encoding, true).forEach(context::warn);
      }
      readsTheEnd = split.isLast();
      watch = context.check().watch(path, head, encoding, context::warn).orElse(null);
      return ContentReaders.open(split, input, encoding, context);
    }
    boolean whole = split.compressed() == null;
    if (whole && !split.isFirst()) {
      return new EmptyReader(0, ResumePoint.START);
    }
    DecompressedContent content = new DecompressedContent(codec.get(), split, input, context);
    if (opensArchives && ArchiveReader.holdsMore(path, content.head())) {
      content.close();
      return new ArchiveReader(split, input, context);
    }
    readsTheEnd = whole || split.isLast();
    decompressed = content;
    watch =
        context
            .check()
            .watch(path, content.head(), content.fileEncoding(), context::warn)
            .orElse(null);
    if (split.isFirst()) {
      context
          .check()
          .ofHead(path, content.head(), content.fileEncoding(), false)
          .forEach(context::warn);
    }
    return ContentReaders.open(content, context, split.seen());
  }

  @Override
  public long contentBytes() {
    return decompressed == null && reader instanceof RecordReader
        ? split.plainContentBytes()
        : reader.contentBytes();
  }

  @Override
  public ResumePoint reached() {
    return reader.reached();
  }

  @Override
  public RecordTotals recordTotals() {
    return decompressed == null ? reader.recordTotals() : reader.recordTotals().decompressedAt(0);
  }

  /** The file's {@link Fingerprint}, from the split that has read its end; else 0. */
  public long fingerprint() {
    return fingerprint;
  }

  public @Nullable RangeOutcome rangeOutcome() {
    return decompressed == null ? null : decompressed.outcome();
  }

  /** If a file's splits disagree on this, it was replaced between them. */
  public int headChecksum() {
    CRC32C crc = new CRC32C();
    crc.update(head);
    return (int) crc.getValue();
  }

  @Override
  public void close() throws IOException {
    DecompressedContent content = decompressed;
    try (input;
        content) {
      reader.close();
    }
  }
}
