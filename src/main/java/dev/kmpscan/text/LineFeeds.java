package dev.kmpscan.text;

import dev.kmpscan.bytes.Swar;

/** Finds line feeds in any encoding. The bounds that it is given must be those of code units. */
public final class LineFeeds {
  public static final int NONE = -1;

  private static final long IN_EVERY_BYTE = Swar.repeat((byte) '\n');

  private LineFeeds() {}

  /** The index after the first line feed in {@code bytes[from, to)}. */
  public static int afterFirst(Encoding encoding, byte[] bytes, int from, int to) {
    int at = from;
    while (encoding.extendsAscii() && to - at >= Long.BYTES && !hasLineFeed(bytes, at)) {
      at += Long.BYTES;
    }
    for (int unit = encoding.unit(); at + unit <= to; at += unit) {
      if (isAt(encoding, bytes, at)) {
        return at + unit;
      }
    }
    return NONE;
  }

  /** The index after the last line feed in {@code bytes[from, to)}. */
  public static int afterLast(Encoding encoding, byte[] bytes, int from, int to) {
    int unit = encoding.unit();
    int end = to - (to - from) % unit;
    while (encoding.extendsAscii()
        && end - from >= Long.BYTES
        && !hasLineFeed(bytes, end - Long.BYTES)) {
      end -= Long.BYTES;
    }
    for (; end > from; end -= unit) {
      if (isAt(encoding, bytes, end - unit)) {
        return end;
      }
    }
    return NONE;
  }

  private static boolean hasLineFeed(byte[] bytes, int word) {
    return Swar.zeros(Swar.at(bytes, word) ^ IN_EVERY_BYTE) != 0;
  }

  private static boolean isAt(Encoding encoding, byte[] bytes, int at) {
    return encoding.extendsAscii()
        ? bytes[at] == '\n'
        : Encoding.codePointOf(encoding.decode(bytes, at, at + encoding.unit())) == '\n';
  }
}
