package dev.kmpscan.input;

import dev.kmpscan.codec.Codec;
import dev.kmpscan.codec.CodecDetector;
import dev.kmpscan.codec.split.RangeOutcome;
import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.input.archive.ArchiveReader;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.store.FileInput;
import dev.kmpscan.store.Fingerprint;
import java.io.IOException;
import java.util.Optional;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Opens a split as what its file is: an archive, a compressed file or a plain one. Every split
 * reads the file's head, so they all agree on that without asking the driver.
 */
public final class SplitInput implements TextReader {
  private final Split split;
  private final String path;
  private final FileInput input;
  private final ReadContext context;

  private TextReader reader;
  private @Nullable DecompressedContent decompressed;

  private boolean opened;
  private byte[] head = {};
  private boolean isPlain;
  private boolean readsTheEnd;
  private @Nullable Long fingerprint;

  public SplitInput(Split split, FileInput input, ReadContext context) {
    this.split = split;
    this.path = split.file().path();
    this.input = input;
    this.context = context;
    FileProgress seen = split.seen();
    opened = seen.covers(split.file());
    // A file that cannot even be opened counts its listed length.
    reader = new EmptyReader(opened ? seen.contentBytes() : split.plainContentBytes());
    if (split.file().length() == 0) {
      context.check().ofEmptyFile(path).ifPresent(context::warn);
    }
  }

  @Override
  public @Nullable Text next() throws IOException {
    if (!opened) {
      opened = true;
      head = input.readHead(split.start() == 0 ? split.end() : 0);
      Long old = split.seen().fingerprint();
      if (old != null && !Fingerprint.startsAs(old, split.seen().length(), head)) {
        throw new FileFault(path, "it was replaced while it was being read");
      }
      reader = choose();
    }
    Text text = reader.next();
    if (text == null && readsTheEnd) {
      readsTheEnd = false;
      fingerprint = input.fingerprint();
    }
    return text;
  }

  private TextReader choose() throws IOException {
    boolean opensArchives = context.options().get(ScanOptions.ARCHIVES);
    if (opensArchives && ArchiveReader.isArchive(head)) {
      return new ArchiveReader(split, input, context);
    }
    Optional<Codec> codec =
        context.options().get(ScanOptions.RAW) ? Optional.empty() : CodecDetector.codec(path, head);
    if (codec.isEmpty()) {
      isPlain = true;
      readsTheEnd = split.isLast();
      Content plain = new PlainContent(split, input, context.encodingOf(head));
      return new ContentReader(plain, head, true, context, split.seen());
    }
    boolean whole = split.compressed() == null;
    if (whole && !split.isFirst()) {
      return new EmptyReader(0);
    }
    DecompressedContent content = new DecompressedContent(codec.get(), split, input, context);
    if (opensArchives && ArchiveReader.holdsMore(path, content.head())) {
      content.close();
      return new ArchiveReader(split, input, context);
    }
    readsTheEnd = whole || split.isLast();
    decompressed = content;
    return new ContentReader(content, content.head(), false, context, split.seen());
  }

  @Override
  public long contentBytes() {
    return isPlain ? split.plainContentBytes() : reader.contentBytes();
  }

  @Override
  public ContentCounts counts() {
    return reader.counts();
  }

  @Override
  public boolean skipMember() throws IOException {
    return reader.skipMember();
  }

  /** The file's {@link Fingerprint}, if this split has read the file's end. */
  public @Nullable Long fingerprint() {
    return fingerprint;
  }

  public @Nullable RangeOutcome rangeOutcome() {
    return decompressed == null ? null : decompressed.outcome();
  }

  /** If a file's splits disagree on this, the file was replaced while they were being read. */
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
