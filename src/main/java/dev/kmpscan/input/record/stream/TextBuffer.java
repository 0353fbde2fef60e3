package dev.kmpscan.input.record.stream;

import dev.kmpscan.text.Encoding;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Decoded text in UTF-8. Decoders append to it in steps of a fixed size. */
final class TextBuffer {
  /**
   * A byte that is never valid in UTF-8. It counts as one character, and no pattern contains it.
   */
  static final byte INVALID = (byte) 0xff;

  /** A decoder may overrun its step by one eight-byte write or one character. */
  private static final int SLACK = 2 * Long.BYTES;

  private final int step;

  /** The text is {@code bytes[0, size)}. */
  byte[] bytes = new byte[0];

  int size;

  /** The number of bytes before {@code bytes[0]} that have been dropped. */
  private long dropped;

  TextBuffer(int step) {
    this.step = step;
  }

  /** Makes room for a step, and gives the size at which the step is complete. */
  int beginStep() {
    reserve(step);
    return size + step;
  }

  /** The offset of the next byte, in all the text since {@link #clear}. */
  long offset() {
    return dropped + size;
  }

  /** Empties the buffer, but lets {@link #offset} count on. */
  TextBuffer drop() {
    dropped += size;
    size = 0;
    return this;
  }

  TextBuffer clear() {
    dropped = 0;
    size = 0;
    return this;
  }

  void append(byte[] more, int from, int length) {
    reserve(length);
    System.arraycopy(more, from, bytes, size, length);
    size += length;
  }

  /** Appends a code point. A surrogate or {@link Encoding#INVALID} becomes {@link #INVALID}. */
  void append(int codePoint) {
    reserve(0);
    if (codePoint < 0x80) {
      bytes[size++] = (byte) codePoint;
    } else {
      appendBeyondAscii(codePoint);
    }
  }

  private void appendBeyondAscii(int codePoint) {
    if (codePoint == Encoding.INVALID
        || (codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE)) {
      bytes[size++] = INVALID;
    } else {
      int trailing = codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
      bytes[size++] = (byte) (0xff80 >> trailing | codePoint >> (6 * trailing));
      while (--trailing >= 0) {
        bytes[size++] = (byte) (0x80 | (codePoint >> (6 * trailing) & 0x3f));
      }
    }
  }

  String string(int from, int to) {
    return new String(bytes, from, to - from, StandardCharsets.UTF_8);
  }

  private void reserve(int length) {
    if (bytes.length - size < length + SLACK) {
      bytes = Arrays.copyOf(bytes, size + size / 2 + length + SLACK);
    }
  }
}
