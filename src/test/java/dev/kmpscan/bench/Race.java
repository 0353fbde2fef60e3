package dev.kmpscan.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;

/** Times entrants in turn, round after round, so that a noisy machine treats them alike. */
final class Race {
  /** Something to time, and the bounds of the count that it must return every time. */
  record Entrant(Callable<Long> work, long least, long most) {
    Entrant(Callable<Long> work, long expected) {
      this(work, expected, expected);
    }
  }

  /** A slow entrant stops after this many seconds, but not after its first round, which is cold. */
  private static final double PATIENCE = 20;

  private Race() {}

  /** Each entrant's best time in seconds. */
  static double[] run(int rounds, List<Entrant> entrants) throws Exception {
    return run(rounds, PATIENCE, entrants);
  }

  static double[] run(int rounds, double patience, List<Entrant> entrants) throws Exception {
    double[] best = new double[entrants.size()];
    double[] spent = new double[entrants.size()];
    Arrays.fill(best, Double.POSITIVE_INFINITY);
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < best.length; i++) {
        if (round < 2 || spent[i] < patience) {
          long start = System.nanoTime();
          long count = entrants.get(i).work().call();
          double seconds = (System.nanoTime() - start) / 1e9;
          check(count, Math.max(entrants.get(i).least(), Math.min(count, entrants.get(i).most())));
          best[i] = Math.min(best[i], seconds);
          spent[i] += seconds;
        }
      }
    }
    return best;
  }

  static void check(long count, long expected) {
    if (count != expected) {
      throw new AssertionError("counted " + count + " instead of " + expected);
    }
  }

  static void row(String measure, String ours, String peer, double ratio) {
    System.out.println(format("| %s | %s | %s | %.2fx |", measure, ours, peer, ratio));
  }

  /** A figure that has no peer. */
  static void row(String measure, String ours) {
    System.out.println(format("| %s | %s | | |", measure, ours));
  }

  static String rate(long bytes, double seconds) {
    return format(bytes / seconds < 1e8 ? "%.3f GB/s" : "%.2f GB/s", bytes / seconds / 1e9);
  }

  static String time(double seconds) {
    return format("%.2f s", seconds);
  }

  static String format(String template, Object... values) {
    return String.format(Locale.ROOT, template, values);
  }
}
