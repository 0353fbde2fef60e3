package dev.kmpscan.together;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;

/**
 * The random choices of one draw. A choice that has a name is a dimension: its values are noted, so
 * that the test can tell if one of them is never drawn.
 */
final class Dice {
  /** Each as {@code dimension=value}. */
  final Set<String> offered = new TreeSet<>();

  final Set<String> drawn = new TreeSet<>();

  private final SplittableRandom random;
  private final Map<String, Object> pinned = new HashMap<>();

  Dice(long seed) {
    random = new SplittableRandom(seed);
  }

  /** From now on these dimensions have these values. */
  void pin(Map<String, Object> values) {
    pinned.putAll(values);
  }

  /** A value that is listed twice is twice as likely. */
  @SafeVarargs
  final <T> T pick(String dimension, T... values) {
    T chosen = values[below(values.length)];
    for (T value : values) {
      offered.add(dimension + "=" + value);
      chosen = value.equals(pinned.get(dimension)) ? value : chosen;
    }
    drawn.add(dimension + "=" + chosen);
    return chosen;
  }

  boolean chance(String dimension, int percent) {
    boolean chosen = (Boolean) pinned.getOrDefault(dimension, below(100) < percent);
    offered.addAll(List.of(dimension + "=true", dimension + "=false"));
    drawn.add(dimension + "=" + chosen);
    return chosen;
  }

  boolean oneIn(int count) {
    return below(count) == 0;
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  int between(int least, int most) {
    return random.nextInt(least, most + 1);
  }

  <T> T any(List<T> values) {
    return values.get(below(values.size()));
  }
}
