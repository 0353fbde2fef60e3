package dev.kmpscan.scan;

import java.util.Comparator;

/**
 * A match that waits for its turn, because it was found by a key that lies inside it.
 *
 * @param index that of its pattern or its motif
 */
record Found(int start, int end, int index) implements Comparable<Found> {
  private static final Comparator<Found> ORDER =
      Comparator.comparingInt(Found::start)
          .thenComparingInt(Found::end)
          .thenComparingInt(Found::index);

  @Override
  public int compareTo(Found other) {
    return ORDER.compare(this, other);
  }
}
