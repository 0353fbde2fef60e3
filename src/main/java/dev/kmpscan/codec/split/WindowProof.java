package dev.kmpscan.codec.split;

import dev.kmpscan.codec.Seam;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Goes through a file's {@link WindowPass}es on the driver, verifying each guessed seam and
 * computing the window before it.
 */
public final class WindowProof {
  private final List<CompressedRange> proved = new ArrayList<>();
  private final SeamLayout layout;
  private Seam reached = Seam.FILE_START;
  private byte[] window = new byte[0];

  public WindowProof(SeamLayout layout) {
    this.layout = layout;
  }

  /** Takes the next range's pass, or else gives the range as it must be done again. */
  public Optional<CompressedRange> accept(CompressedRange range, WindowPass pass) {
    if (reached.bit() >= range.to()) {
      return Optional.empty();
    }
    if (!reached.equals(pass.start())) {
      return Optional.of(range.startingAt(reached, null));
    }
    proved.add(rangeUpTo(pass.end()));
    reached = pass.end();
    window = pass.windowAfter(window);
    return Optional.empty();
  }

  /**
   * The ranges for the second pass. The last of them reaches to the file's end, so the file's last
   * range needs no first pass.
   */
  public List<CompressedRange> ranges() {
    List<CompressedRange> all = new ArrayList<>(proved);
    if (!reached.equals(Seam.FILE_END)) {
      all.add(rangeUpTo(Seam.FILE_END));
    }
    return all;
  }

  private CompressedRange rangeUpTo(Seam end) {
    return new CompressedRange(layout, reached.bit(), end.bit(), reached, window, null);
  }
}
