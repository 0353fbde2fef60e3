package dev.kmpscan.match;

import dev.kmpscan.bytes.Swar;

/**
 * KMP with a SWAR prefilter. Whenever no prefix is matched, it skips to the next start at which the
 * text has both the key's first and last byte. Unlike a {@link Searcher}, it has no buffers and
 * does not adapt to the text, so it is cheap enough to create for a single short value.
 */
public final class SkippingKmp implements ValueSearch {
  /**
   * The starts that one iteration tests. A typical line takes one or two iterations, so the loop's
   * exit is seldom mispredicted.
   */
  private static final int STRIDE = 4 * Long.BYTES;

  private final byte[] key;
  private final int[] borders;
  private final long firsts;
  private final long lasts;

  /** The key cannot be empty. */
  public SkippingKmp(byte[] key) {
    this.key = key;
    this.borders = PrefixFunction.of(key);
    this.firsts = Swar.repeat(key[0]);
    this.lasts = Swar.repeat(key[key.length - 1]);
  }

  @Override
  public void search(byte[] text, int from, int to, Visitor visitor) {
    int lastStart = to - key.length;
    for (int at = skip(text, from, lastStart); at <= lastStart; at = skip(text, at, lastStart)) {
      int matched = 0;
      do {
        byte next = text[at++];
        while (matched > 0 && next != key[matched]) {
          matched = borders[matched - 1];
        }
        if (next == key[matched] && ++matched == key.length) {
          if (!visitor.visit(at - matched, 0)) {
            return;
          }
          matched = borders[matched - 1];
        }
      } while (matched > 0 && at < to);
    }
  }

  /** Returns the next candidate, or a position after {@code lastStart} if there is none. */
  private int skip(byte[] text, int from, int lastStart) {
    // A stride may read past the end of the value. That is harmless, because any candidate found
    // there is after lastStart.
    int lastStride = Math.min(lastStart, text.length - STRIDE - (key.length - 1));
    int at = from;
    for (; at <= lastStride; at += STRIDE) {
      long first = fits(text, at);
      long second = fits(text, at + 8);
      long third = fits(text, at + 16);
      long fourth = fits(text, at + 24);
      if ((first | second | third | fourth) != 0) {
        long starts =
            Swar.gather(first)
                | Swar.gather(second) << 8
                | Swar.gather(third) << 16
                | Swar.gather(fourth) << 24;
        return at + Long.numberOfTrailingZeros(starts);
      }
    }
    while (at <= lastStart && text[at] != key[0]) {
      at++;
    }
    return at;
  }

  /**
   * Tests eight starts, and sets the top bit of the byte for each one at which the key's first and
   * last bytes match.
   */
  private long fits(byte[] text, int at) {
    return Swar.zeros((Swar.at(text, at) ^ firsts) | (Swar.at(text, at + key.length - 1) ^ lasts));
  }
}
