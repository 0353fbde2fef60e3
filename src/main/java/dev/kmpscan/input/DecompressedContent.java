package dev.kmpscan.input;

import dev.kmpscan.codec.Codec;
import dev.kmpscan.codec.split.RangeDecoder;
import dev.kmpscan.codec.split.RangeOutcome;
import dev.kmpscan.store.FileInput;
import dev.kmpscan.text.FileEncoding;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The content of a compressed file, or of a range of one. Offsets count from its own start. */
final class DecompressedContent implements Content, Closeable {
  private final Codec codec;
  private final Split split;
  private final FileInput input;
  private final @Nullable RangeDecoder range;
  private final InputStream bytes;
  private final FileEncoding encoding;

  private final byte[] head;

  DecompressedContent(Codec codec, Split split, FileInput input, ReadContext context)
      throws IOException {
    this.codec = codec;
    this.split = split;
    this.input = input;
    String path = split.file().path();
    Split.Compressed share = split.compressed();
    range =
        share == null
            ? null
            : new RangeDecoder(
                share.range(), at -> input.from(at, split.end()), path, context::warn);
    InputStream decoder =
        range != null ? range : codec.decompress(input.from(0), path, context::warn);
    PeekedInput peeked = share == null ? new PeekedInput(decoder) : null;
    bytes = peeked != null ? peeked : decoder;
    head = peeked != null ? peeked.head() : Objects.requireNonNull(share).head();
    FileEncoding ofFile = context.encodingOf(head);
    encoding = split.isFirst() ? ofFile : new FileEncoding(ofFile.encoding(), 0);
  }

  byte[] head() {
    return head;
  }

  @Override
  public InputStream bytes() {
    return bytes;
  }

  @Override
  public InputStream reopen(long offset) throws IOException {
    FileInput second = input.another();
    String path = split.file().path();
    InputStream again =
        new FilterInputStream(
            range == null
                ? codec.decompress(second.from(0), path, warning -> {})
                : new RangeDecoder(
                    range.again(), at -> second.from(at, split.end()), path, warning -> {})) {
          @Override
          public void close() throws IOException {
            try (second) {
              super.close();
            }
          }
        };
    try {
      again.skipNBytes(offset);
      return again;
    } catch (IOException | RuntimeException e) {
      again.close();
      throw e;
    }
  }

  @Override
  public boolean isFirst() {
    return split.isFirst();
  }

  @Override
  public long end() {
    return range == null ? Long.MAX_VALUE : range.end();
  }

  @Override
  public FileEncoding fileEncoding() {
    return encoding;
  }

  /** Where a range began and ended, which the driver must verify before its matches count. */
  @Nullable RangeOutcome outcome() {
    return range == null ? null : range.outcome();
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
