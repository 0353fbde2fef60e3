package dev.kmpscan.match;

import java.util.Arrays;

/** The prefix function of Knuth, Morris and Pratt. A border is a proper prefix that is a suffix. */
public final class PrefixFunction {
  private PrefixFunction() {}

  /** Entry {@code i} is the length of the longest border of {@code symbols[0..i]}. */
  public static int[] of(int[] symbols) {
    int[] borders = new int[symbols.length];
    int matched = 0;
    for (int i = 1; i < symbols.length; i++) {
      while (matched > 0 && symbols[i] != symbols[matched]) {
        matched = borders[matched - 1];
      }
      if (symbols[i] == symbols[matched]) {
        matched++;
      }
      borders[i] = matched;
    }
    return borders;
  }

  static int[] of(byte[] bytes) {
    int[] symbols = new int[bytes.length];
    Arrays.setAll(symbols, i -> bytes[i]);
    return of(symbols);
  }
}
