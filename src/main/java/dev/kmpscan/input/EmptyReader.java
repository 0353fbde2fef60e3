package dev.kmpscan.input;

import org.jspecify.annotations.Nullable;

/** A split with nothing to search: an earlier run has seen it, or another split reads it. */
record EmptyReader(long contentBytes, ResumePoint reached) implements TextReader {
  @Override
  public @Nullable Text next() {
    return null;
  }
}
