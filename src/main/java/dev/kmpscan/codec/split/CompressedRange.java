package dev.kmpscan.codec.split;

import dev.kmpscan.codec.Checksum;
import dev.kmpscan.codec.Seam;
import java.io.IOException;
import java.io.Serializable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One task's share of a compressed file: from the first seam in {@code [from, to)}, if there is
 * one, to the first at or past {@code to}. Both count bits.
 *
 * @param start that first seam, if it is known and need not be guessed
 * @param window the content before the start, if the format refers back to it
 * @param checksum of the member up to the start, if it is known
 */
@SuppressWarnings("ArrayRecordComponent")
public record CompressedRange(
    SeamLayout layout,
    long from,
    long to,
    @Nullable Seam start,
    byte[] window,
    @Nullable Checksum checksum)
    implements Serializable {
  /** The range of the bytes {@code [from, to)} of a file of this {@code length}. */
  public static CompressedRange of(SeamLayout layout, long from, long to, long length) {
    return new CompressedRange(
        layout,
        from * Byte.SIZE,
        to == length ? Seam.FILE_END.bit() : to * Byte.SIZE,
        from == 0 ? Seam.FILE_START : null,
        new byte[0],
        null);
  }

  CompressedRange startingAt(Seam seam, @Nullable Checksum soFar) {
    return new CompressedRange(layout, from, to, seam, window, soFar);
  }

  /** Where to start, unless the range has no seam. */
  Optional<Seam> findStart(StoredBytes file) throws IOException {
    return start == null
        ? SeamSearch.first(layout, file, from, to)
        : Optional.of(start).filter(seam -> seam.bit() < to);
  }
}
