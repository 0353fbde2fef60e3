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

  private static final Set<String> SPLITTABLE_ENDINGS =
      Set.of("gz", "gzip", "tgz", "bgz", "bz2", "xz", "zst", "zstd");

  private static final Set<String> ZIP_ENDINGS = Set.of("zip", "jar");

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

  public static boolean isNamedAsSplittable(String path) {
    return SPLITTABLE_ENDINGS.contains(ending(path));
  }

  public static boolean isNamedAsZip(String path) {
    return ZIP_ENDINGS.contains(ending(path));
  }

  /** Going by the name, about how many plain bytes are scanned in the time of one stored byte. */
  public static int costOfByte(String path) {
    return switch (ending(path)) {
      case "bz2" -> 1024;
      case "xz" -> 512;

      default -> isNamedAsCompressed(path) || isNamedAsZip(path) ? 32 : 1;
    };
  }

  private static String ending(String path) {
    int dot = path.lastIndexOf('.');
    return dot > path.lastIndexOf('/') ? path.substring(dot + 1).toLowerCase(Locale.ROOT) : "";
  }
}
