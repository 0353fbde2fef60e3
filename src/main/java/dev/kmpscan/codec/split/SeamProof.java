package dev.kmpscan.codec.split;

import dev.kmpscan.codec.Checksum;
import dev.kmpscan.codec.Codec;
import dev.kmpscan.codec.Seam;
import dev.kmpscan.diagnostic.FileFault;
import java.util.Objects;
import java.util.Optional;

/**
 * Verifies the ranges of one file on the driver, in order. The first range starts where the file
 * does. Each later range is accepted only if it began where the previous one ended, and if any
 * checksum that it could not verify alone is right. By induction, the ranges decoded exactly what a
 * single task would have.
 */
public final class SeamProof {
  private final String path;
  private Seam reached = Seam.FILE_START;
  private Checksum checksum = Checksum.EMPTY;

  public SeamProof(String path) {
    this.path = path;
  }

  /**
   * Accepts the next range's outcome, or returns the range to decode again. That range has a known
   * start and checksum, so its task reports a wrong checksum as a fault itself.
   */
  public Optional<CompressedRange> accept(CompressedRange range, RangeOutcome outcome)
      throws FileFault {
    Seam expected = reached.bit() < range.to() ? reached : null;
    boolean startHolds = Objects.equals(outcome.start(), expected);
    if (!startHolds && range.start() != null) {
      // Two passes over the same bytes have disagreed.
      throw new FileFault(path, "it was replaced while it was being read");
    }
    Codec codec = range.layout().kind().codec();
    RangeOutcome.Unchecked unchecked = outcome.unchecked();
    if (!startHolds
        || (unchecked != null
            && !checksum.then(unchecked.partial(), codec).agreesWith(unchecked.stated(), codec))) {
      return Optional.of(range.startingAt(reached, checksum));
    }
    if (expected != null) {
      reached = outcome.end();
      checksum = outcome.partial() ? checksum.then(outcome.checksum(), codec) : outcome.checksum();
    }
    return Optional.empty();
  }
}
