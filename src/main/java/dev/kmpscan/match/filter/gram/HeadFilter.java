package dev.kmpscan.match.filter.gram;

import dev.kmpscan.match.filter.Filter;
import dev.kmpscan.match.filter.Flags;
import dev.kmpscan.match.filter.TextSample;
import java.util.Map;

/**
 * Removes false positives from another filter's candidates by testing each against {@link
 * KeyHeads}.
 */
final class HeadFilter implements Filter {
  /** The cycles to list a start and test it. */
  static final double START_COST = 14;

  private final Filter first;
  private final KeyHeads heads;
  private final Flags flags = new Flags(STRIPE);
  private int tested;

  HeadFilter(Filter first, KeyHeads heads) {
    this.first = first;
    this.heads = heads;
  }

  @Override
  public String name() {
    return first.name();
  }

  @Override
  public void drainUsage(long covered, Map<String, Long> bytesByFilter) {
    first.drainUsage(covered, bytesByFilter);
  }

  @Override
  public double cost() {
    return first.cost();
  }

  @Override
  public double lastExtraCost() {
    return first.lastExtraCost() + tested * START_COST;
  }

  @Override
  public void adapt(TextSample sample) {
    first.adapt(sample);
  }

  @Override
  public int candidates(byte[] text, int from, int to, int[] out) {
    int found = first.candidates(text, from, to, out);
    byte[] passed = flags.bytes();
    // Starts too near the array's end to be tested are let through.
    for (tested = found; tested > 0 && out[tested - 1] > text.length - KeyHeads.LONGEST; ) {
      passed[--tested] = 1;
    }
    test(text, out, tested, passed);
    return flags.keep(found, out);
  }

  private void test(byte[] text, int[] starts, int count, byte[] passed) {
    KeyHeads heads = this.heads;
    for (int i = 0; i < count; i++) {
      passed[i] = (byte) heads.mayStartAt(text, starts[i]);
    }
  }
}
