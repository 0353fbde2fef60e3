package dev.kmpscan.text;

import java.nio.charset.StandardCharsets;

/**
 * UTF-8. As Unicode recommends, the longest valid prefix of a broken sequence counts as one invalid
 * character.
 */
final class Utf8 extends Encoding {
  Utf8() {
    super(StandardCharsets.UTF_8);
  }

  @Override
  public int decode(byte[] bytes, int at, int limit) {
    int lead = bytes[at] & 0xff;
    if (lead < 0x80) {
      return decoded(lead, 1);
    }
    if (lead < 0xc2 || lead > 0xf4) {
      return decoded(INVALID, 1);
    }
    int length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    // These bounds on the second byte exclude overlong forms, surrogates and values past U+10FFFF.
    int lowest = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
    int highest = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
    int codePoint = lead & (0x7f >> length);
    for (int i = 1; i < length; i++) {
      int next = at + i < limit ? bytes[at + i] & 0xff : 0;
      if (next < lowest || next > highest) {
        return decoded(INVALID, i);
      }
      codePoint = codePoint << 6 | (next & 0x3f);
      lowest = 0x80;
      highest = 0xbf;
    }
    return decoded(codePoint, length);
  }

  @Override
  public boolean extendsAscii() {
    return true;
  }
}
