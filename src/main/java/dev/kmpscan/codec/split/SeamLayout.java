package dev.kmpscan.codec.split;

import dev.kmpscan.codec.Codec;
import dev.kmpscan.codec.Seam;
import dev.kmpscan.codec.SeamKind;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;

/**
 * Describes the seams at which a compressed file is split.
 *
 * @param header the {@link Seam#header} of the first member. Guessed seams assume that all members
 *     have the same
 */
public record SeamLayout(SeamKind kind, int header) implements Serializable {
  private static final long MIB = 1 << 20;

  /** The search starts at this byte, to skip the start of the first xz block or pzstd frame. */
  private static final int AFTER_FIRST_SEAM = 13;

  /**
   * Looks for the seams that a file has. How far it looks for one is small beside the time that
   * decoding as much would take.
   */
  public static Optional<SeamLayout> probe(Codec codec, StoredBytes file, long length)
      throws IOException {
    byte[] head = Arrays.copyOf(file.from(0).readNBytes(Long.BYTES), Long.BYTES);
    return switch (codec) {
      case BZIP2 -> Optional.of(of(SeamKind.BZIP2_BLOCK, head));
      case XZ -> of(SeamKind.XZ_BLOCK, head).ifFound(file, AFTER_FIRST_SEAM, 256 * MIB);
      case ZSTD -> of(SeamKind.ZSTD_FRAME, head).ifFound(file, AFTER_FIRST_SEAM, 16 * MIB);
      case GZIP -> probeGzip(file, length, head);
      default -> Optional.empty();
    };
  }

  /** Whether the ranges need a {@link WindowPass} before they can be decoded. */
  public boolean needsWindows() {
    return kind == SeamKind.DEFLATE_BLOCK;
  }

  /** Members are the cheaper seams, if the file has them both at its start and further on. */
  private static Optional<SeamLayout> probeGzip(StoredBytes file, long length, byte[] head)
      throws IOException {
    SeamLayout members = of(SeamKind.GZIP_MEMBER, head);
    if (members.ifFound(file, 1, 4 * MIB).isPresent()
        && members.ifFound(file, length / 2, 4 * MIB).isPresent()) {
      return Optional.of(members);
    }
    SeamLayout blocks = of(SeamKind.DEFLATE_BLOCK, head);
    Optional<SeamLayout> found = blocks.ifFound(file, length / 2, MIB);
    return found.isPresent() ? found : blocks.ifFound(file, length / 4, MIB);
  }

  private static SeamLayout of(SeamKind kind, byte[] head) {
    return new SeamLayout(kind, kind.headerOf(head));
  }

  private Optional<SeamLayout> ifFound(StoredBytes file, long from, long within)
      throws IOException {
    return SeamSearch.first(this, file, from * Byte.SIZE, (from + within) * Byte.SIZE)
        .map(seam -> this);
  }
}
