package dev.kmpscan.match;

import dev.kmpscan.match.filter.FilterSelector;
import dev.kmpscan.match.filter.MaskedKey;
import dev.kmpscan.match.filter.ProbeFilter;

/**
 * Finds where some ASCII may occur in either case, with probes alone. Every occurrence is at most
 * {@code spacing} bytes after a hit, and hits may be false: it tells what text is worth folding.
 */
public final class CaselessSearcher extends Searcher {
  /** Folding everything, against folding the neighbourhood of one hit. */
  private static final FilterSelector.Costs COSTS =
      new FilterSelector.Costs("folding everything", 0.9, 150);

  private final int length;
  private final int spacing;

  public CaselessSearcher(byte[] ascii, int spacing) {
    super(
        new FilterSelector(
            ProbeFilter.all(
                new MaskedKey(
                    ascii,
                    " ".repeat(ascii.length).getBytes(java.nio.charset.StandardCharsets.US_ASCII))),
            COSTS));
    this.length = ascii.length;
    this.spacing = spacing;
  }

  @Override
  int shortest() {
    return length;
  }

  @Override
  void begin(int from, int to, int limit) {}

  @Override
  int decide(byte[] text, int[] starts, int count) {
    for (int i = 0; i < count; i++) {
      hits.add(starts[i], 0);
    }
    return 0;
  }

  @Override
  void decideAll(byte[] text, int from, int to) {
    for (int at = from; at < to; at += spacing) {
      hits.add(at, 0);
    }
  }
}
