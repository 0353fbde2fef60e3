package dev.kmpscan.input.archive;

import dev.kmpscan.bytes.BulkInputStream;
import dev.kmpscan.codec.Codec;
import dev.kmpscan.codec.CodecDetector;
import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.input.archive.tar.TarHeader;
import dev.kmpscan.store.FileInput;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What is left of a file or a member once every compression around it is undone. Its head has been
 * read, to tell what it is, and is delivered again. A fault comes after the bytes before it.
 */
final class Unpacked extends BulkInputStream {
  private final InputStream rest;

  /** What {@link #rest} decodes. */
  private final @Nullable Unpacked outer;

  private final byte[] head;
  private int delivered;
  private @Nullable IOException faultAfterHead;

  private Unpacked(InputStream bytes, @Nullable Unpacked outer) {
    this.rest = bytes;
    this.outer = outer;
    byte[] start = new byte[FileInput.HEAD];
    int filled = 0;
    try {
      for (int read = 0; read >= 0 && filled < start.length; filled += Math.max(read, 0)) {
        read = bytes.read(start, filled, start.length - filled);
      }
    } catch (IOException e) {
      faultAfterHead = e;
    }
    head = filled == start.length ? start : Arrays.copyOf(start, filled);
  }

  /** Closing the result closes {@code stored}, and so does a refusal. */
  static Unpacked of(
      String path, InputStream stored, Expansion expansion, Consumer<Warning> warnings)
      throws IOException {
    Unpacked layer = new Unpacked(stored, null);
    // Formats without a magic number go by their ending, and each layer uses one up.
    for (String name = path; ; name = withoutEnding(name)) {
      Optional<Codec> codec = codec(name, layer.head);
      if (codec.isEmpty()) {
        return layer;
      }
      if (layer.compressions() == Limits.DEPTH) {
        layer.close();
        throw new FileFault(
            path, Limits.exceeded("it is compressed more than %d times", Limits.DEPTH));
      }
      layer = new Unpacked(expansion.metered(codec.get().decompress(layer, path, warnings)), layer);
    }
  }

  byte[] head() {
    return head;
  }

  /** Throws the fault that cut the head short, if one did. */
  void checkHead() throws IOException {
    if (faultAfterHead != null) {
      throw faultAfterHead;
    }
  }

  /** Where nothing is compressed, this passes over the bytes without reading them. */
  @Override
  public long skip(long count) throws IOException {
    boolean isPastHead = delivered == FileInput.HEAD && faultAfterHead == null;
    return isPastHead && outer == null
        ? rest.skip(count)
        : super.skip(Math.min(count, FileInput.HEAD));
  }

  int compressions() {
    return outer == null ? 0 : outer.compressions() + 1;
  }

  @Override
  protected int readSome(byte[] into, int offset, int length) throws IOException {
    if (delivered < head.length) {
      int count = Math.min(length, head.length - delivered);
      System.arraycopy(head, delivered, into, offset, count);
      delivered += count;
      return count;
    }
    checkHead();
    return head.length < FileInput.HEAD ? -1 : rest.read(into, offset, length);
  }

  @Override
  public void close() throws IOException {
    try (outer) {
      rest.close();
    }
  }

  /** A tar starts with a name, which may look like any magic number. */
  static Optional<Codec> codec(String name, byte[] head) {
    return CodecDetector.codec(name, head).filter(codec -> !TarHeader.starts(head));
  }

  static String withoutEnding(String name) {
    int dot = name.lastIndexOf('.');
    return dot > name.lastIndexOf('/') ? name.substring(0, dot) : name;
  }
}
