package dev.kmpscan.testing;

import java.util.stream.IntStream;

/** For random tests that run whole Spark jobs, and so take a second or two a seed. */
public final class Seeds {
  private Seeds() {}

  /** That many in the profile "tools", and otherwise the first quarter of them. */
  public static IntStream upTo(int count) {
    return IntStream.range(0, Boolean.getBoolean("all.seeds") ? count : count / 4);
  }
}
