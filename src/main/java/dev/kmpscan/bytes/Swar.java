package dev.kmpscan.bytes;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * SWAR (SIMD within a register): operations on eight bytes at once, held in a long called a word.
 * The first byte in the array is the lowest in the word.
 */
public final class Swar {
  public static final long ONES = 0x0101010101010101L;
  public static final long TOP_BITS = 0x8080808080808080L;

  /** 2^64 over the golden ratio: a product's high bits depend on every bit of the other factor. */
  public static final long MIX = 0x9E3779B97F4A7C15L;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private static final VarHandle CHARS =
      MethodHandles.byteArrayViewVarHandle(char[].class, ByteOrder.LITTLE_ENDIAN);

  private Swar() {}

  /** Two bytes, unsigned. */
  public static int pairAt(byte[] bytes, int index) {
    return (char) CHARS.get(bytes, index);
  }

  public static long at(byte[] bytes, int index) {
    return (long) LONGS.get(bytes, index);
  }

  /**
   * Reads {@code length} bytes, at most eight. Unlike {@link #at}, it is safe at the end of the
   * array.
   */
  public static long first(byte[] bytes, int index, int length) {
    if (index <= bytes.length - Long.BYTES) {
      return at(bytes, index) & (-1L >>> (Long.SIZE - Byte.SIZE * length));
    }
    long word = 0;
    for (int i = length - 1; i >= 0; i--) {
      word = (word << Byte.SIZE) | (bytes[index + i] & 0xff);
    }
    return word;
  }

  /** Passes ASCII in strides, and stops shortly before the first other byte or {@code to}. */
  public static int skipAscii(byte[] bytes, int from, int to) {
    int index = from;
    for (; index < to - 4 * Long.BYTES; index += 4 * Long.BYTES) {
      long all =
          at(bytes, index) | at(bytes, index + 8) | at(bytes, index + 16) | at(bytes, index + 24);
      if ((all & TOP_BITS) != 0) {
        break;
      }
    }
    return index;
  }

  public static void putPair(byte[] bytes, int index, char pair) {
    CHARS.set(bytes, index, pair);
  }

  public static void put(byte[] bytes, int index, long word) {
    LONGS.set(bytes, index, word);
  }

  /**
   * Whether any byte of {@code [from, to)} is from 0 to just below {@code bound}, which is at most
   * 127.
   */
  public static boolean hasByteBelow(byte[] bytes, int from, int to, int bound) {
    long below = 0;
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      long word = at(bytes, at);
      below |= (word - bound * ONES) & ~word;
    }
    for (; at < to; at++) {
      below |= (bytes[at] - bound) & ~bytes[at] & 0xff;
    }
    return (below & TOP_BITS) != 0;
  }

  public static long repeat(byte value) {
    return (value & 0xff) * ONES;
  }

  /** Sets the top bit of each zero byte and nothing else. No carry crosses a byte. */
  public static long zeros(long word) {
    return ~(((word & ~TOP_BITS) + ~TOP_BITS) | word) & TOP_BITS;
  }

  /** Gathers the bit of this number from each of 64 bytes. The first byte's is the lowest. */
  public static long bitOfEach(byte[] bytes, int index, int bit) {
    long matrix = 0;
    for (int word = 0; word < Long.BYTES; word++) {
      matrix |= (at(bytes, index + Long.BYTES * word) >>> bit & ONES) << word;
    }
    // Each byte now has one bit of every word, so the matrix of 8 by 8 bits is transposed.
    matrix = swapBits(matrix, 0x00aa00aa00aa00aaL, 7);
    matrix = swapBits(matrix, 0x0000cccc0000ccccL, 14);
    return swapBits(matrix, 0x00000000f0f0f0f0L, 28);
  }

  /** Swaps the bits of a mask with those that lie {@code distance} above them. */
  private static long swapBits(long bits, long mask, int distance) {
    long differences = (bits ^ bits >>> distance) & mask;
    return bits ^ differences ^ differences << distance;
  }

  /** Gathers the top bits of the eight bytes into the low byte. */
  public static long gather(long topBits) {
    return gatherLow(topBits >>> 7);
  }

  /** The same for bytes that are 0 or 1. */
  public static long gatherLow(long lowBits) {
    return (lowBits * 0x0102040810204080L) >>> 56;
  }
}
