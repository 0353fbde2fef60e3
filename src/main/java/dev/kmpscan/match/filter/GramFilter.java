package dev.kmpscan.match.filter;

import dev.kmpscan.bytes.Words;

/**
 * Looks at one gram in every {@code stride} positions. A match covers exactly one such sample with
 * one of its first {@code stride} grams, and all of those are in a set. Eight bytes stay selective
 * in any alphabet, and the longer the keys, the less of the text is touched. Three steps thin a
 * list of positions: a quick test of the samples, a full one, and a test of each start that is
 * left.
 */
public final class GramFilter implements Filter {
  private static final double CONFIRM_COST = 5;
  private static final double START_COST = 9;

  private final GramTable table;
  private final Flags flags;
  private final int[] hits;
  private final int[] starts;

  private double extraCost;

  public GramFilter(GramTable table) {
    this.table = table;
    int most = Filter.STRIPE + table.stride;
    flags = new Flags(most);
    hits = new int[most / table.stride];
    starts = new int[most];
  }

  /** A sample gets dearer as the set outgrows the caches. */
  static double cost(int keys, int stride) {
    double sample = stride == 1 ? 1.5 : 2.5;
    return 0.03 + (sample + Math.min(20, (double) keys * stride / 50_000)) / stride;
  }

  /** The cycles for a sample that is in the set. */
  static double hitCost(int stride) {
    return CONFIRM_COST + START_COST * stride;
  }

  @Override
  public String name() {
    return table.gramLength + "-grams at stride " + table.stride;
  }

  @Override
  public double cost() {
    return cost(table.keys, table.stride);
  }

  @Override
  public double lastExtraCost() {
    return extraCost;
  }

  @Override
  public int candidates(byte[] text, int from, int to, int[] out) {
    // A sample serves the stride of starts that ends at it. Starts too near the array's end to be
    // tested are let through.
    int stride = table.stride;
    int room = text.length - KeyHeads.LONGEST - from;
    int samples = Math.max(0, Math.min(to - from + stride - 1, room) / stride);
    int first = from + stride - 1;
    sample(text, first, samples);
    int found = flags.collect(samples);
    System.arraycopy(flags.indices(), 0, hits, 0, found);
    int confirmed = found == 0 || stride == 1 ? found : confirm(text, first, found);
    extraCost = found * CONFIRM_COST + confirmed * stride * START_COST;
    int count = confirmed == 0 ? 0 : testStarts(text, from, confirmed, to, out);
    for (int start = from + samples * stride; start < to; start++) {
      out[count++] = start;
    }
    return count;
  }

  /** Flags the samples that may be in the set. */
  private void sample(byte[] text, int first, int samples) {
    if (table.screen.length == 0) {
      lookUp(text, first, samples);
    } else if (table.stride == 1) {
      screenAll(text, first, samples);
    } else {
      screen(text, first, samples);
    }
  }

  /** Apart from {@link #screen}, because only a constant stride is free of range checks. */
  private void screenAll(byte[] text, int first, int samples) {
    byte[] screen = table.screen;
    long multiplier = table.screenMultiplier;
    byte[] passed = flags.bytes();
    for (int i = 0; i < samples; i++) {
      passed[i] = screen[GramTable.screenIndex(Words.at(text, first + i) * multiplier, screen)];
    }
  }

  private void screen(byte[] text, int first, int samples) {
    byte[] screen = table.screen;
    long multiplier = table.screenMultiplier;
    int stride = table.stride;
    byte[] passed = flags.bytes();
    for (int i = 0, at = first; i < samples; i++, at += stride) {
      passed[i] = screen[GramTable.screenIndex(Words.at(text, at) * multiplier, screen)];
    }
  }

  private void lookUp(byte[] text, int first, int samples) {
    GramTable table = this.table;
    GramSet grams = table.grams;
    int stride = table.stride;
    byte[] passed = flags.bytes();
    for (int i = 0, at = first; i < samples; i++, at += stride) {
      passed[i] = (byte) grams.mayHold(table.hash(Words.at(text, at)));
    }
  }

  /** Keeps the hits that pass the set's full test. */
  private int confirm(byte[] text, int first, int found) {
    if (table.screen.length == 0) {
      return found;
    }
    byte[] passed = flags.bytes();
    for (int i = 0; i < found; i++) {
      long word = Words.at(text, first + hits[i] * table.stride);
      passed[i] = (byte) table.grams.mayHold(table.hash(word));
    }
    return flags.keep(found, hits);
  }

  private int testStarts(byte[] text, int from, int found, int to, int[] out) {
    int stride = table.stride;
    int size = found * stride;
    for (int offset = 0; offset < stride; offset++) {
      for (int i = 0; i < found; i++) {
        starts[i * stride + offset] = from + hits[i] * stride + offset;
      }
    }
    // The last sample may also serve starts past the range.
    size -= Math.max(0, starts[size - 1] + 1 - to);
    KeyHeads heads = table.heads;
    byte[] passed = flags.bytes();
    for (int i = 0; i < size; i++) {
      passed[i] = (byte) heads.mayStartAt(text, starts[i]);
    }
    int count = flags.keep(size, starts);
    System.arraycopy(starts, 0, out, 0, count);
    return count;
  }
}
