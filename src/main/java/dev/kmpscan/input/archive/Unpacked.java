package dev.kmpscan.input.archive;

import dev.kmpscan.codec.Codec;
import dev.kmpscan.codec.CodecDetector;
import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.input.PeekedInput;
import dev.kmpscan.input.archive.tar.TarHeader;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The content of a file or a member after all its layers of compression are undone. */
final class Unpacked extends PeekedInput {
  /** The compressed stream that this one decodes, if there is one. */
  private final @Nullable Unpacked outer;

  private Unpacked(InputStream bytes, @Nullable Unpacked outer) {
    super(bytes);
    this.outer = outer;
  }

  /** Closing the result closes {@code stored}. So does exceeding the limit on layers. */
  static Unpacked of(
      String path, InputStream stored, Expansion expansion, Consumer<Warning> warnings)
      throws IOException {
    Unpacked layer = new Unpacked(stored, null);
    // A format without a magic number is recognised by its extension. Each layer removes one.
    for (String name = path; ; name = withoutEnding(name)) {
      Optional<Codec> codec = CodecDetector.codec(name, layer.head());
      // A tar starts with a member's name, which could look like any magic number.
      if (codec.isEmpty() || TarHeader.starts(layer.head())) {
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

  int compressions() {
    return outer == null ? 0 : outer.compressions() + 1;
  }

  @Override
  public void close() throws IOException {
    try (outer) {
      super.close();
    }
  }

  static String withoutEnding(String name) {
    int dot = name.lastIndexOf('.');
    return dot > name.lastIndexOf('/') ? name.substring(0, dot) : name;
  }
}
