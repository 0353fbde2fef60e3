package dev.kmpscan.codec;

import dev.kmpscan.diagnostic.Warning;

/** What a decoder may notice about a file that it can nevertheless read. */
enum Caveat {
  NO_BGZF_END(
      "its BGZF end block is missing, so it was probably cut short: fetch or write it again", true),
  NO_PZSTD_FRAME(
      "it ends where pzstd announces another frame, so it was probably cut short:"
          + " fetch or write it again",
      true),
  LARGE_ZSTD_WINDOW(
      "its zstd window takes over 128 MiB, and up to 2 GiB, outside the heap for each task:"
          + " allow for that in spark.executor.memoryOverhead",
      false);

  private final String cause;
  private final boolean hidesMatches;

  Caveat(String cause, boolean hidesMatches) {
    this.cause = cause;
    this.hidesMatches = hidesMatches;
  }

  Warning about(String path) {
    return new Warning(path, cause, hidesMatches);
  }
}
