package dev.kmpscan.codec.split;

import dev.kmpscan.codec.Checksum;
import dev.kmpscan.codec.Codec;
import dev.kmpscan.codec.Seam;
import dev.kmpscan.diagnostic.FileFault;
import java.util.Objects;
import java.util.Optional;

/**
 * The driver's walk over the ranges of one file, in order. The first starts where the file does,
 * and each later one counts only if it began where the one before it ended, and a checksum that it
 * could not check is right. So by induction each decoded what one task would have.
 */
public final class SeamProof {
  private final String path;
  private Seam reached = Seam.FILE_START;
  private Checksum checksum = Checksum.EMPTY;

  public SeamProof(String path) {
    this.path = path;
  }

  /**
   * Takes the next range's outcome, or else gives the range as it must be done again. It then has
   * nothing left to assume, and meets a wrong checksum as a fault of its own.
   */
  public Optional<CompressedRange> accept(CompressedRange range, RangeOutcome outcome)
      throws FileFault {
    Seam expected = reached.bit() < range.to() ? reached : null;
    boolean startHolds = Objects.equals(outcome.start(), expected);
    if (!startHolds && range.start() != null) {
      // Two passes over the same bytes have disagreed.
      throw new FileFault(path, "it was replaced while it was being read");
    }
    Codec codec = range.splitting().kind().codec();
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
