package dev.kmpscan.codec;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Tells what a file is from its first bytes and, for formats with no magic number, its name. */
public final class Codecs {
  private static final Set<String> COMPRESSED_ENDINGS =
      Set.of(
          "gz", "gzip", "tgz", "bgz", "bz2", "xz", "zst", "zstd", "lz4", "snappy", "sz", "deflate",
          "br", "lzma", "lzo", "zz");

  private Codecs() {}

  /** How the file is compressed, if it is. */
  public static Optional<Codec> codec(String path, byte[] head) {
    Optional<Codec> byContent = Codec.byMagic(head);
    if (byContent.isPresent() || head.length == 0) {
      return byContent;
    }
    return switch (ending(path)) {
      case "deflate" -> Optional.of(Codec.ZLIB);
      case "lz4" -> Optional.of(Codec.HADOOP_LZ4);
      case "snappy" -> Optional.of(Codec.HADOOP_SNAPPY);
      default -> Optional.empty();
    };
  }

  public static boolean isNamedAsCompressed(String path) {
    return COMPRESSED_ENDINGS.contains(ending(path));
  }

  private static String ending(String path) {
    int dot = path.lastIndexOf('.');
    return dot > path.lastIndexOf('/') ? path.substring(dot + 1).toLowerCase(Locale.ROOT) : "";
  }
}
