package dev.kmpscan.testing;

import java.util.concurrent.locks.LockSupport;

/** Waits for what other threads do. */
public final class Eventually {
  private static final int TRIES = 1000;

  private Eventually() {}

  /** Repeats the assertions until they hold, for up to twenty seconds. */
  public static void holds(Runnable assertions) {
    for (int attempt = 1; attempt < TRIES; attempt++) {
      try {
        assertions.run();
        return;
      } catch (AssertionError notYet) {
        LockSupport.parkNanos(20_000_000);
      }
    }
    assertions.run();
  }
}
