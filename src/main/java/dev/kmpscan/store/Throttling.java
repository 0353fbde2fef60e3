package dev.kmpscan.store;

import dev.kmpscan.diagnostic.FileFault;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;

/** Recognises a store's answer that it gets too many requests, and waits before the next one. */
final class Throttling {
  /** Together, this many pauses take about ten seconds. */
  static final int MOST_PAUSES = 8;

  private static final long FIRST_PAUSE_MILLIS = 50;

  /** Hadoop has no common exception for it. A false positive only delays the fault. */
  private static final Pattern WORDS =
      Pattern.compile(
          "throttl|slow ?down|server ?busy|too many requests|service unavailable|[ (](503|429)\\b",
          Pattern.CASE_INSENSITIVE);

  private Throttling() {}

  static boolean isCauseOf(IOException e) {
    return WORDS.matcher(e + " " + FileFault.behind(e)).find();
  }

  /** Each pause is twice the last, give or take a half, so that clients do not return together. */
  static void pause(int earlierPauses) throws InterruptedIOException {
    long millis = FIRST_PAUSE_MILLIS << earlierPauses;
    try {
      Thread.sleep(millis / 2 + ThreadLocalRandom.current().nextLong(millis));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while the store was busy");
    }
  }
}
