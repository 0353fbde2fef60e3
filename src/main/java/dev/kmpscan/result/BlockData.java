package dev.kmpscan.result;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a {@link RowBlock}: variable-length integers and texts. A value that is given with a
 * column is stored as its difference from that column's previous value, which usually takes one
 * byte.
 */
final class BlockData {
  private static final int SAME = 0;
  private static final int NULL = 1;
  private static final int TEXT = 2;

  private final long[] numbers = new long[Column.values().length];
  private final @Nullable String[] texts = new String[numbers.length];
  private byte[] bytes;
  private int at;

  BlockData(byte[] bytes) {
    this.bytes = bytes;
  }

  int size() {
    return at;
  }

  byte[] copyOfRange(int from, int to) {
    return Arrays.copyOfRange(bytes, from, to);
  }

  void put(long value) {
    reserve(10);
    long rest = value;
    for (; rest >>> 7 != 0; rest >>>= 7) {
      bytes[at++] = (byte) (rest | 0x80);
    }
    bytes[at++] = (byte) rest;
  }

  long take() {
    long value = 0;
    for (int bits = 0; ; bits += 7) {
      byte next = bytes[at++];
      value |= (next & 0x7fL) << bits;
      if (next >= 0) {
        return value;
      }
    }
  }

  void put(Column slot, long value) {
    long difference = value - numbers[slot.index()];
    numbers[slot.index()] = value;
    put(difference << 1 ^ difference >> 63);
  }

  long take(Column slot) {
    long stored = take();
    numbers[slot.index()] += stored >>> 1 ^ -(stored & 1);
    return numbers[slot.index()];
  }

  /** Stores chars and not UTF-8, because a file name that is not UTF-8 holds lone surrogates. */
  void putText(Column slot, @Nullable String text) {
    if (Objects.equals(text, texts[slot.index()])) {
      put(SAME);
    } else if (text == null) {
      put(NULL);
    } else {
      put(TEXT + (long) text.length());
      reserve(text.length());
      for (int i = 0; i < text.length(); i++) {
        put(text.charAt(i));
      }
    }
    texts[slot.index()] = text;
  }

  @Nullable String takeText(Column slot) {
    int kind = (int) take();
    if (kind == NULL) {
      texts[slot.index()] = null;
    } else if (kind != SAME) {
      StringBuilder text = new StringBuilder(kind - TEXT);
      for (int left = kind - TEXT; left > 0; left--) {
        text.append((char) take());
      }
      texts[slot.index()] = text.toString();
    }
    return texts[slot.index()];
  }

  private void reserve(int more) {
    if (bytes.length - at < more) {
      // A whole line may take many megabytes, which must not be doubled.
      bytes = Arrays.copyOf(bytes, at + more + Math.min(at + more, 1 << 20));
    }
  }
}
