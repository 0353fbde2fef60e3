package dev.kmpscan.input;

import dev.kmpscan.bytes.BulkInputStream;
import dev.kmpscan.store.FileInput;
import dev.kmpscan.text.FileEncoding;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The whole content of a compressed file, as one text. Offsets in such a file are its content's.
 */
final class DecompressedReader implements TextReader {
  private final InputStream content;
  private final ResumePoint start;
  private @Nullable Text unread;
  private long contentBytes;

  DecompressedReader(Split split, InputStream content, ReadContext context) {
    this.content = content;
    byte[] head = headOf(content);
    FileEncoding encoding = context.encodingOf(head);
    context.check().ofHead(split.file().path(), head, encoding, false).forEach(context::warn);
    InputStream all = new SequenceInputStream(new ByteArrayInputStream(head), content);
    InputStream counted =
        new BulkInputStream() {
          @Override
          protected int readSome(byte[] into, int offset, int length) throws IOException {
            int read = all.read(into, offset, length);
            contentBytes += Math.max(0, read);
            return read;
          }
        };
    Range range = new Range(0, 0, Long.MAX_VALUE, true, split.seen().contentBytes());
    unread = new StreamText(counted, encoding.encoding(), encoding.markLength(), range);
    start =
        new ResumePoint(
            0,
            context.countsLines() ? 0 : ResumePoint.UNCOUNTED,
            context.countsCharacters() ? 0 : ResumePoint.UNCOUNTED);
  }

  @Override
  public @Nullable Text next() {
    Text text = unread;
    unread = null;
    return text;
  }

  @Override
  public long contentBytes() {
    return contentBytes;
  }

  /** A later run can only decompress the file from its start again. */
  @Override
  public ResumePoint reached() {
    return start;
  }

  @Override
  public void close() throws IOException {
    content.close();
  }

  private static byte[] headOf(InputStream content) {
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
