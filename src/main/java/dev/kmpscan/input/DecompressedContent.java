package dev.kmpscan.input;

import dev.kmpscan.codec.Codec;
import dev.kmpscan.codec.split.RangeDecoder;
import dev.kmpscan.codec.split.RangeOutcome;
import dev.kmpscan.store.FileInput;
import dev.kmpscan.text.FileEncoding;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The content of a compressed file, or of a range of one. Offsets count from its own start. */
final class DecompressedContent implements Content, Closeable {
  private final Codec codec;
  private final Split split;
  private final FileInput input;
  private final @Nullable RangeDecoder range;
  private final InputStream decoder;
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
        share == null ? null : new RangeDecoder(share.range(), input::from, path, context::warn);
    decoder = range != null ? range : codec.decompress(input.from(0), path, context::warn);
    if (share == null || split.isFirst()) {
      head = headOf(decoder);
      encoding = context.encodingOf(head);
      bytes = new SequenceInputStream(new ByteArrayInputStream(head), decoder);
    } else {
      head = share.head();
      encoding = new FileEncoding(context.encodingOf(head).encoding(), 0);
      bytes = decoder;
    }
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
                : new RangeDecoder(range.again(), second::from, path, warning -> {})) {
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
  public long start() {
    return 0;
  }

  @Override
  public long end() {
    return range == null ? Long.MAX_VALUE : range.end();
  }

  @Override
  public FileEncoding fileEncoding() {
    return encoding;
  }

  /** For a range, what the driver must prove before anything that was read from it counts. */
  @Nullable RangeOutcome outcome() {
    return range == null ? null : range.outcome();
  }

  @Override
  public void close() throws IOException {
    decoder.close();
  }

  static byte[] headOf(InputStream content) {
    byte[] head = new byte[FileInput.HEAD];
    int filled = 0;
    try {
      for (int read = 0; read >= 0 && filled < head.length; filled += Math.max(read, 0)) {
        read = content.read(head, filled, head.length - filled);
      }
    } catch (IOException ignored) {
      // The stream throws it again once the cursor has searched what came before.
    }
    return Arrays.copyOf(head, filled);
  }
}
