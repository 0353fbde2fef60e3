package dev.kmpscan.match.filter;

import dev.kmpscan.bytes.Swar;
import java.util.Map;

/**
 * Runs a prefilter on a "blinded" copy of the text, in which the bits that usually distinguish
 * upper from lower case are cleared. Those are bit 5 of every byte, and bit 0 of the lead bytes of
 * UTF-8. Both cases of nearly all Latin-1, Greek and Cyrillic letters then have the same bytes, at
 * a twentieth of the cost of case folding.
 */
public final class CaseBlindFilter implements Filter {
  /** The wrapped filter's keys must not be longer than this. */
  public static final int LONGEST_KEY = 64;

  private static final double COPY_COST = 0.1;

  private final Filter filter;
  private final byte[] copy = new byte[STRIPE + PADDING];

  /** The keys of {@code filter} must be {@link #blinded}. */
  public CaseBlindFilter(Filter filter) {
    this.filter = filter;
  }

  public static byte[] blinded(byte[] key) {
    byte[] bytes = new byte[key.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) blind(key[i]);
    }
    return bytes;
  }

  @Override
  public String name() {
    return filter.name();
  }

  @Override
  public void drainUsage(long covered, Map<String, Long> bytesByFilter) {
    filter.drainUsage(covered, bytesByFilter);
  }

  @Override
  public double cost() {
    return COPY_COST + filter.cost();
  }

  @Override
  public double lastExtraCost() {
    return filter.lastExtraCost();
  }

  @Override
  public void adapt(TextSample sample) {
    filter.adapt(sample.map(value -> (int) blind(value)));
  }

  @Override
  public int candidates(byte[] text, int from, int to, int[] out) {
    int length = Math.min(to - from + LONGEST_KEY, text.length - from);
    System.arraycopy(text, from, copy, 0, length);
    blindAll(copy, length);
    int count = filter.candidates(copy, 0, to - from, out);
    for (int i = 0; i < count; i++) {
      out[i] += from;
    }
    return count;
  }

  /** This loop works in place so that the JIT vectorises it. */
  private static void blindAll(byte[] bytes, int length) {
    for (int at = 0; at < length; at += Long.BYTES) {
      Swar.put(bytes, at, blind(Swar.at(bytes, at)));
    }
  }

  private static long blind(long word) {
    long leads = (word & (word << 1)) >>> 7 & Swar.ONES;
    return word & ~(leads | 0x20 * Swar.ONES);
  }
}
