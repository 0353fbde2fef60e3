package dev.kmpscan.match.filter;

import java.util.function.IntUnaryOperator;

/**
 * The byte frequencies of the text being searched. Filters are tuned with these, so they need not
 * assume a language or a file type.
 */
public final class TextSample {
  private static final int PIECES = 32;
  private static final int PIECE = 128;

  private final int[] counts = new int[256];
  private int size;

  /** Takes a short text whole, and pieces from all over a long one. */
  void add(byte[] text, int from, int to) {
    int step = Math.max(PIECE, (to - from) / PIECES);
    for (long piece = from; piece < to; piece += step) {
      int end = (int) Math.min(to, piece + PIECE);
      for (int at = (int) piece; at < end; at++) {
        counts[text[at] & 0xff]++;
      }
      size += end - (int) piece;
    }
  }

  /** This sample as it would be with each byte mapped. */
  TextSample map(IntUnaryOperator mapping) {
    TextSample mapped = new TextSample();
    for (int value = 0; value < counts.length; value++) {
      mapped.counts[mapping.applyAsInt(value)] += counts[value];
    }
    mapped.size = size;
    return mapped;
  }

  boolean isFull() {
    return size >= PIECES * PIECE;
  }

  /**
   * Returns the share of bytes that equal {@code value} apart from the ignored bits. It is smoothed
   * so that it is never 0.
   */
  double share(int value, int ignored) {
    int free = ignored & 0xff;
    int fixed = value & 0xff & ~free;
    int count = counts[fixed];
    for (int bits = free; bits != 0; bits = (bits - 1) & free) {
      count += counts[fixed | bits];
    }
    return (count + 1.0) / (size + 1);
  }
}
