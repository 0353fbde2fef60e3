package dev.kmpscan.diagnostic;

/** The advice for whatever needs a larger heap than the JVM has. */
public final class Heap {
  public static final String ADVICE =
      "raise --driver-memory (KMPSCAN_MEMORY for bin/kmpscan) or --executor-memory";

  private Heap() {}
}
