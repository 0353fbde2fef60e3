package dev.kmpscan.match;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * Iterates over all keys that match at one start: the hit's key, and the keys that are prefixes of
 * it.
 */
public final class KeyChain {
  private final IntUnaryOperator shorter;
  private int[] keys = new int[8];
  private int size;

  /**
   * {@code shorter} is {@link Matcher#shorter}, or a function that passes over some of its keys.
   */
  public KeyChain(IntUnaryOperator shorter) {
    this.shorter = shorter;
  }

  /** Starts on the chain of a hit's key. The chain of {@link Matcher#NONE} is empty. */
  public void start(int longest) {
    size = 0;
    for (int key = longest; key != Matcher.NONE; key = shorter.applyAsInt(key)) {
      if (size == keys.length) {
        keys = Arrays.copyOf(keys, 2 * size);
      }
      keys[size++] = key;
    }
  }

  public boolean hasNext() {
    return size > 0;
  }

  /** Returns the shortest key that has not been returned yet. */
  public int next() {
    return keys[--size];
  }
}
