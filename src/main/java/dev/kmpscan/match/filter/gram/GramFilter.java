package dev.kmpscan.match.filter.gram;

import dev.kmpscan.bytes.Swar;
import dev.kmpscan.match.filter.Filter;
import dev.kmpscan.match.filter.Flags;
import java.util.Objects;

/**
 * A prefilter that samples one gram of the text in every {@code stride} positions, and looks it up
 * among the first {@code stride} grams of every key. In any match, exactly one of those grams falls
 * on a sampled position, so no match is missed. A gram of eight bytes is selective in any alphabet,
 * and longer keys allow a longer stride, so less text is read. For each sample that passes, the
 * table gives the positions where its key could start.
 */
final class GramFilter implements Filter {
  /** The cycles for a sample that passes the quick test. */
  static final double HIT_COST = 16;

  private final GramTable table;
  private final Flags flags;
  private final int[] hits;
  private int found;

  GramFilter(GramTable table) {
    this.table = table;
    hits = new int[STRIPE / table.stride + 1];
    flags = new Flags(hits.length);
  }

  /** Estimates the cycles per byte. A sample costs more as the tables outgrow the caches. */
  static double cost(int keys, int stride, boolean screened) {
    double sample = !screened ? 4 : stride <= Screen.LONGEST_FIXED_STRIDE ? 1.7 : 2.6;
    return 0.05 + (sample + Math.min(20, (double) keys * stride / 100_000)) / stride;
  }

  @Override
  public String name() {
    return table.gramLength + "-grams at stride " + table.stride;
  }

  @Override
  public double cost() {
    return table.cost();
  }

  @Override
  public double lastExtraCost() {
    return table.stride == 1 ? 0 : found * HIT_COST;
  }

  @Override
  public int candidates(byte[] text, int from, int to, int[] out) {
    // Each sample covers the stride of starts that ends at its position. Starts too near the end of
    // the array to be tested all become candidates.
    int stride = table.stride;
    int room = text.length - Long.BYTES - from;
    int samples = Math.max(0, Math.min(to - from + stride - 1, room) / stride);
    int first = from + stride - 1;
    Screen screen = table.screen;
    GramSet grams = table.grams;
    if (screen != null) {
      screen.test(text, first, stride, samples, flags.bytes());
    } else {
      lookUpAll(Objects.requireNonNull(grams), text, first, samples);
    }
    found = flags.collect(samples);
    int[] passed = stride == 1 ? out : hits;
    int[] indices = flags.indices();
    for (int i = 0; i < found; i++) {
      passed[i] = first + indices[i] * stride;
    }
    int count = found;
    if (stride > 1) {
      int confirmed = screen == null || grams == null ? found : confirm(grams, text);
      count = listStarts(text, confirmed, to, out);
    }
    for (int start = from + samples * stride; start < to; start++) {
      out[count++] = start;
    }
    return count;
  }

  private void lookUpAll(GramSet grams, byte[] text, int first, int samples) {
    GramTable table = this.table;
    int stride = table.stride;
    byte[] passed = flags.bytes();
    for (int i = 0, at = first; i < samples; i++, at += stride) {
      passed[i] = (byte) grams.mayHold(table.hash(Swar.at(text, at)));
    }
  }

  /** Keeps those of a screen's hits whose whole gram is in the set. */
  private int confirm(GramSet grams, byte[] text) {
    byte[] passed = flags.bytes();
    for (int i = 0; i < found; i++) {
      passed[i] = (byte) grams.mayHold(table.hash(Swar.at(text, hits[i])));
    }
    return flags.keep(found, hits);
  }

  private int listStarts(byte[] text, int confirmed, int to, int[] out) {
    int stride = table.stride;
    int count = 0;
    for (int i = 0; i < confirmed; i++) {
      int first = hits[i] + 1 - stride;
      // The last sample may also serve starts past the range.
      long inRange = -1L >>> (Long.SIZE - Math.min(stride, to - first));
      long starts = table.startsOf(Swar.at(text, hits[i])) & inRange;
      // There is mostly one start or none, which this takes without a branch.
      out[count] = first + Long.numberOfTrailingZeros(starts);
      count += (int) ((starts | -starts) >>> 63);
      for (starts &= starts - 1; starts != 0; starts &= starts - 1) {
        out[count++] = first + Long.numberOfTrailingZeros(starts);
      }
    }
    return count;
  }
}
