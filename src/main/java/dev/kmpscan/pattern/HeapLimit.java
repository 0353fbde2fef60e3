package dev.kmpscan.pattern;

import dev.kmpscan.diagnostic.UsageException;
import java.util.Locale;

/** The smallest heap that must hold the patterns' tables, and the setting that sizes it. */
public record HeapLimit(long bytes, String setting) {
  /** What Spark sets aside for itself. */
  private static final long RESERVED = 300 << 20;

  /** The tables, their serialised form in the broadcast, and room to build or unpack them. */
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

  UsageException refusal(long tableBytes) {
    return new UsageException(
        String.format(
            Locale.ROOT,
            "the patterns need a heap of at least %,d MiB, not %,d: raise %s, or split the list",
            (RESERVED + COPIES * tableBytes) >> 20,
            bytes >> 20,
            setting));
  }
}
