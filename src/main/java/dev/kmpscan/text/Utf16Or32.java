package dev.kmpscan.text;

import java.nio.charset.Charset;

/** UTF-16 and UTF-32, in either byte order. */
final class Utf16Or32 extends Encoding {
  private final int unit;
  private final boolean bigEndian;

  Utf16Or32(int unit, boolean bigEndian) {
    super(Charset.forName("UTF-" + unit * Byte.SIZE + (bigEndian ? "BE" : "LE")));
    this.unit = unit;
    this.bigEndian = bigEndian;
  }

  @Override
  public int decode(byte[] bytes, int at, int limit) {
    if (limit - at < unit) {
      return decoded(INVALID, limit - at);
    }
    int first = unitAt(bytes, at);
    if (first < Character.MIN_SURROGATE || first > Character.MAX_SURROGATE) {
      return decoded(Character.isValidCodePoint(first) ? first : INVALID, unit);
    }
    if (unit == 2 && limit - at >= 4) {
      char second = (char) unitAt(bytes, at + 2);
      if (Character.isSurrogatePair((char) first, second)) {
        return decoded(Character.toCodePoint((char) first, second), 4);
      }
    }
    return decoded(INVALID, unit);
  }

  @Override
  public int unit() {
    return unit;
  }

  @Override
  public boolean extendsAscii() {
    return false;
  }

  private int unitAt(byte[] bytes, int at) {
    int value = 0;
    for (int i = 0; i < unit; i++) {
      value = value << Byte.SIZE | (bytes[at + (bigEndian ? i : unit - 1 - i)] & 0xff);
    }
    return value;
  }
}
