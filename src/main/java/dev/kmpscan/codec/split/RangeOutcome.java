package dev.kmpscan.codec.split;

import dev.kmpscan.codec.Checksum;
import dev.kmpscan.codec.Seam;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Where a task started and stopped decoding its range, for the driver to verify.
 *
 * @param start null if the task found no seam, and so no content
 * @param unchecked the checksums of the member that the task started inside, if it reached that
 *     member's end
 * @param end where the next range starts, or the file's end if the task stopped early
 * @param checksum the member's checksum up to {@code end}. If {@code partial}, it covers only the
 *     part from {@code start}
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
