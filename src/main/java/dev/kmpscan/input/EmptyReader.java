package dev.kmpscan.input;

import org.jspecify.annotations.Nullable;

/** A split with nothing to search, because an earlier run has seen it or another split reads it. */
record EmptyReader(long contentBytes) implements TextReader {
  @Override
  public @Nullable Text next() {
    return null;
  }

  @Override
  public ContentCounts counts() {
    return ContentCounts.NONE;
  }
}
