package dev.kmpscan.match;

import java.util.Arrays;

/** The positions at which keys match, ascending, each with the longest key that matches there. */
public final class Hits {
  private int[] starts = new int[64];
  private int[] keys = new int[64];
  private int size;

  public int size() {
    return size;
  }

  public int start(int index) {
    return starts[index];
  }

  public int key(int index) {
    return keys[index];
  }

  void add(int start, int key) {
    reserve(1)[size] = start;
    keys[size++] = key;
  }

  /**
   * Returns the array of starts, with room for {@code more} entries. A hot loop may append hits of
   * key 0 to it directly, and then call {@link #resize}.
   */
  int[] reserve(int more) {
    if (starts.length - size < more) {
      starts = Arrays.copyOf(starts, Math.max(2 * size, size + more));
      keys = Arrays.copyOf(keys, starts.length);
    }
    return starts;
  }

  void resize(int newSize) {
    size = newSize;
  }
}
