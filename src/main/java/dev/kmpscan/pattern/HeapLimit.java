package dev.kmpscan.pattern;

import dev.kmpscan.diagnostic.UsageException;
import java.util.Locale;

/** The smallest heap that must hold the patterns' tables, and the setting that sizes it. */
public record HeapLimit(long bytes, String setting) {
  /** What Spark sets aside for itself. */
  private static final long RESERVED = 300 << 20;

  /**
   * The heap must hold the tables, their serialised form in the broadcast, and room to build or
   * deserialise them.
   */
  private static final int COPIES = 3;

  /** Tables this small fit wherever a JVM runs at all. */
  private static final long ALWAYS_FITS = 16 << 20;

  public static HeapLimit ofThisJvm() {
    return new HeapLimit(
        Runtime.getRuntime().maxMemory(), "--driver-memory (KMPSCAN_MEMORY for bin/kmpscan)");
  }

  long roomForTables() {
    return Math.max(ALWAYS_FITS, (bytes - RESERVED) / COPIES);
  }

  /**
   * Builds the error for tables of at least this size. The size is a lower bound, so it is named
   * only if it is clearly more than the heap allows.
   */
  UsageException refusal(long tableBytes) {
    long has = bytes >> 20;
    long needs = (RESERVED + COPIES * tableBytes) >> 20;
    String heap =
        needs > has + has / 10
            ? String.format(Locale.ROOT, "at least %,d MiB, not %,d", needs, has)
            : String.format(Locale.ROOT, "more than %,d MiB", has);
    return new UsageException(
        "the patterns need a heap of " + heap + ": raise " + setting + ", or split the list");
  }
}
