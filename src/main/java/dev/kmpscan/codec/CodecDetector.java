package dev.kmpscan.codec;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells what a file is from its first bytes and, for formats with no magic number, its name. */
public final class CodecDetector {
  private static final Set<String> COMPRESSED_ENDINGS =
      Set.of(
          "gz", "gzip", "tgz", "bgz", "bz2", "xz", "zst", "zstd", "lz4", "snappy", "sz", "deflate",
          "br", "lzma", "lzo", "zz");

  private static final Set<String> SPLITTABLE_ENDINGS =
      Set.of("gz", "gzip", "tgz", "bgz", "bz2", "xz", "zst", "zstd");

  private static final Set<String> ZIP_ENDINGS = Set.of("zip", "jar");

  /** The starts of formats that compress their insides themselves, and may be named after that. */
  private static final List<String> OTHER_MAGIC =
      List.of(
          "PAR1",
          "PARE",
          "ORC",
          "Obj\1",
          "ARROW1",
          "SEQ",
          "PK\3\4",
          "PK\5\6",
          "PK\7\10",
          "%PDF-",
          "7z\274\257",
          "Rar!");

  private static final String TAR_MAGIC = "\0ustar";
  private static final int TAR_MAGIC_AT = 256;

  private CodecDetector() {}

  /** How the file is compressed, if it is. Any magic number outranks the name. */
  public static Optional<Codec> codec(String path, byte[] head) {
    Optional<Codec> byContent = Codec.byMagic(head);
    if (byContent.isPresent() || head.length == 0) {
      return byContent;
    }
    Codec byName = byName(path);
    return byName == null || hasOtherMagic(head) ? Optional.empty() : Optional.of(byName);
  }

  /** Whether the same bytes are read in the same way under both names. */
  public static boolean areNamedAlike(String path, String other) {
    return byName(path) == byName(other);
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

  /**
   * Neither zlib nor Hadoop's formats can start with one of these. Hadoop's start with a zero,
   * which tells them from a tar even if they store a tar's magic number at its usual offset.
   */
  private static boolean hasOtherMagic(byte[] head) {
    String start = new String(head, StandardCharsets.ISO_8859_1);
    return OTHER_MAGIC.stream().anyMatch(start::startsWith)
        || (head[0] != 0 && start.startsWith(TAR_MAGIC, TAR_MAGIC_AT));
  }

  private static @Nullable Codec byName(String path) {
    return switch (ending(path)) {
      case "deflate" -> Codec.ZLIB;
      case "lz4" -> Codec.HADOOP_LZ4;
      case "snappy" -> Codec.HADOOP_SNAPPY;
      default -> null;
    };
  }

  private static String ending(String path) {
    int dot = path.lastIndexOf('.');
    return dot > path.lastIndexOf('/') ? path.substring(dot + 1).toLowerCase(Locale.ROOT) : "";
  }
}
