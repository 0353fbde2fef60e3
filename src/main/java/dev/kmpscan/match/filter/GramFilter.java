package dev.kmpscan.match.filter;

import dev.kmpscan.bytes.Words;

/**
 * Looks at one gram in every {@code stride} positions. A match covers exactly one such sample with
 * one of its first {@code stride} grams, and all of those are in a set. Eight bytes stay selective
 * in any alphabet, and the longer the keys, the less of the text is touched.
 */
public final class GramFilter implements Filter {
  private final GramTable table;
  private final int[] hits;
  private int found;

  public GramFilter(GramTable table) {
    this.table = table;
    this.hits = new int[Filter.STRIPE / table.stride + 2];
  }

  /** A sample gets dearer as the set outgrows the caches. */
  static double cost(int keys, int stride) {
    return 0.03 + (3 + Math.min(20, (double) keys * stride / 50_000)) / stride;
  }

  /** A mispredicted branch, and a test for each start that the sample serves. */
  static double hitCost(int stride) {
    return 20 + 6 * stride;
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
    return found * hitCost(table.stride);
  }

  @Override
  public int candidates(byte[] text, int from, int to, int[] out) {
    // A sample serves the stride of starts that ends at it, and checking those reads a word up to
    // a stride further on. Starts too near the array's end for that are let through.
    int stride = table.stride;
    int room = text.length - Long.BYTES - stride + 2 - from;
    int samples = Math.max(0, Math.min(to - from + stride - 1, room) / stride);
    found = 0;
    if (table.screen.length > 0) {
      screen(text, from + stride - 1, samples);
    } else {
      for (int done = 0; done < samples; done += Long.SIZE) {
        sample(text, from + (done + 1) * stride - 1, Math.min(Long.SIZE, samples - done));
      }
    }
    confirm(text);
    int count = 0;
    for (int i = 0; i < found; i++) {
      for (int start = hits[i] - stride + 1, end = Math.min(to, hits[i] + 1);
          start < end;
          start++) {
        out[count] = start;
        count +=
            table.ends.mayHold(
                table.hash(Words.at(text, start), Words.at(text, start + stride - 1)));
      }
    }
    for (int start = from + samples * stride; start < to; start++) {
      out[count++] = start;
    }
    return count;
  }

  private void screen(byte[] text, int first, int samples) {
    byte[] screen = table.screen;
    long multiplier = table.screenMultiplier;
    int stride = table.stride;
    int[] hits = this.hits;
    int count = 0;
    for (int i = 0, at = first; i < samples; i++, at += stride) {
      if (screen[GramTable.screenIndex(Words.at(text, at) * multiplier, screen)] != 0) {
        hits[count++] = at;
      }
    }
    found = count;
  }

  /** Takes up to 64 samples without a branch, so that their cache misses overlap. */
  private void sample(byte[] text, int first, int samples) {
    GramTable table = this.table;
    GramSet grams = table.grams;
    int stride = table.stride;
    long suspects = 0;
    int at = first;
    for (int i = 0; i < samples; i++, at += stride) {
      suspects = 2 * suspects + grams.mightHold(table.hash(Words.at(text, at)));
    }
    suspects = Long.reverse(suspects) >>> (Long.SIZE - samples);
    for (; suspects != 0; suspects &= suspects - 1) {
      hits[found++] = first + stride * Long.numberOfTrailingZeros(suspects);
    }
  }

  /** Keeps the hits that pass the set's full test. */
  private void confirm(byte[] text) {
    int kept = 0;
    for (int i = 0; i < found; i++) {
      hits[kept] = hits[i];
      kept += table.grams.mayHold(table.hash(Words.at(text, hits[i])));
    }
    found = kept;
  }
}
