package dev.kmpscan.codec.split;

import dev.kmpscan.codec.Checksum;
import dev.kmpscan.codec.Seam;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What a task assumed in decoding its range, and where that brought it.
 *
 * @param start null if it found no seam, and so no content
 * @param unchecked the end of the member that it started in, if it came to that
 * @param end where the next range starts; the file's end also if the task stopped short
 * @param checksum of the member up to the end; only from the start, if it is {@code partial}
 */
public record RangeOutcome(
    @Nullable Seam start,
    @Nullable Unchecked unchecked,
    Seam end,
    Checksum checksum,
    boolean partial)
    implements Serializable {
  /** A member's checksum from the range's start on, and what its end says of the whole. */
  public record Unchecked(Checksum partial, Checksum stated) implements Serializable {}
}
