package dev.kmpscan.testing;

import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;

/** Options that decide what counts as a match, for tests below the command. */
public final class Matching {
  public static final Options EXACT = Options.NONE;

  private Matching() {}

  public static Options of(
      boolean ignoreCase, boolean word, boolean normalize, String encoding, boolean raw) {
    return EXACT
        .with(ScanOptions.IGNORE_CASE, ignoreCase)
        .with(ScanOptions.WORD, word)
        .with(ScanOptions.NORMALIZE, normalize)
        .with(ScanOptions.ENCODING, encoding)
        .with(ScanOptions.RAW, raw);
  }
}
