package dev.kmpscan.input.record.stream;

import static dev.kmpscan.bytes.Swar.ONES;
import static dev.kmpscan.bytes.Swar.TOP_BITS;

import dev.kmpscan.bytes.Swar;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decodes JSON strings, by copying the runs between escapes eight bytes at a time. Invalid bytes
 * and lone surrogates become invalid characters, and do not make the record malformed.
 */
final class JsonString {
  private static final int UNICODE_ESCAPE = 6;

  /**
   * What a backslash and a letter stand for. This is a table because a switch is often
   * mispredicted.
   */
  private static final byte[] SHORT_ESCAPES = new byte[0x80];

  static {
    for (String pair : List.of("\"\"", "\\\\", "//", "b\b", "f\f", "n\n", "r\r", "t\t")) {
      SHORT_ESCAPES[pair.charAt(0)] = (byte) pair.charAt(1);
    }
  }

  private final ContentCursor in;
  private final boolean isUtf8;

  /**
   * A mask that also ends a run at bytes above 0x7f. It is zero for UTF-8, whose bytes need no
   * conversion.
   */
  private final long foreignBits;

  /** See {@link OffsetMap#anchor}. */
  private long characterShift;

  JsonString(ContentCursor in) {
    this.in = in;
    isUtf8 = in.encoding().isUtf8();
    foreignBits = isUtf8 ? 0 : TOP_BITS;
  }

  /** Anchors the start of a string, whose quote has just been passed. */
  void anchorStart(TextBuffer text, OffsetMap map) {
    characterShift = in.characters();
    map.anchor(text.offset(), in, characterShift);
  }

  /** Appends the next part of the string, and says whether its closing quote has been passed. */
  boolean decode(TextBuffer text, @Nullable OffsetMap map) throws IOException {
    int full = text.beginStep();
    while (true) {
      if (in.extendsAscii()) {
        copyRun(text, full);
      }
      if (text.size >= full) {
        return false;
      }
      int next = in.peek();
      if (next == '"') {
        in.advanceAscii(1);
        return true;
      } else if (next == '\\') {
        text.append(unescape());
      } else if (next < ' ') {
        throw in.unexpected("JSON", "the rest of a string");
      } else if (isUtf8) {
        text.append(in.bytes, in.at, in.width());
        in.advance();
        continue;
      } else {
        text.append(next);
        in.advance();
      }
      if (map != null) {
        map.anchor(text.offset(), in, characterShift);
      }
    }
  }

  private void copyRun(TextBuffer text, int full) {
    byte[] from = in.bytes;
    byte[] to = text.bytes;
    int at = in.at;
    int size = text.size;
    do {
      long word = Swar.at(from, at);
      Swar.put(to, size, word);
      long stops = stops(word) | (word & foreignBits);
      if (stops != 0) {
        int length = Long.numberOfTrailingZeros(stops) >>> 3;
        at += length;
        size += length;
        break;
      }
      at += Long.BYTES;
      size += Long.BYTES;
    } while (size < full);
    in.at = at;
    text.size = size;
  }

  /**
   * Sets the top bit in the first byte that is a quote, a backslash or a control character. The
   * zero after the buffer is a control character, so it ends a run too. Only the lowest set bit
   * counts, since a borrow may set wrong ones above it.
   */
  private static long stops(long word) {
    // Flipping bit 1 swaps the quote with the space, which puts it next to the controls.
    long below = ((word ^ (2 * ONES)) - 0x21 * ONES) | ((word ^ ('\\' * ONES)) - ONES);
    return below & ~word & TOP_BITS;
  }

  /** Passes the escape at the cursor, and gives its code point. */
  private int unescape() throws IOException {
    int letter = in.peek(in.unit());
    if (letter > 0 && letter < SHORT_ESCAPES.length && SHORT_ESCAPES[letter] != 0) {
      in.advanceAscii(2);
      characterShift++;
      return SHORT_ESCAPES[letter];
    }
    return unescapeUnicode();
  }

  /**
   * Passes an escape of a {@code u} and four hex digits, or the two such escapes of a surrogate
   * pair, and gives the code point.
   */
  private int unescapeUnicode() throws IOException {
    int length = UNICODE_ESCAPE;
    int codePoint = unicodeEscapeAt(0);
    if (codePoint < 0) {
      throw badEscape();
    }
    if (Character.isHighSurrogate((char) codePoint)) {
      int low = unicodeEscapeAt(UNICODE_ESCAPE);
      if (low >= 0 && Character.isLowSurrogate((char) low)) {
        codePoint = Character.toCodePoint((char) codePoint, (char) low);
        length += UNICODE_ESCAPE;
      }
    }
    in.advanceAscii(length);
    characterShift += length - 1;
    return codePoint;
  }

  /** The UTF-16 unit that is escaped {@code ahead} characters on, or -1. */
  private int unicodeEscapeAt(int ahead) throws IOException {
    int unit = in.unit();
    if (in.peek(ahead * unit) != '\\' || in.peek((ahead + 1) * unit) != 'u') {
      return -1;
    }
    int value = 0;
    for (int i = 2; i < UNICODE_ESCAPE; i++) {
      int digit = in.peek((ahead + i) * unit);
      if (digit < 0 || !HexFormat.isHexDigit(digit)) {
        return -1;
      }
      value = value << 4 | HexFormat.fromHexDigit(digit);
    }
    return value;
  }

  private MalformedRecord badEscape() throws IOException {
    in.advanceAscii(1);
    if (in.peek() != 'u') {
      return in.unexpected("JSON", "an escape after a backslash");
    }
    do {
      in.advanceAscii(1);
    } while (in.peek() >= 0 && HexFormat.isHexDigit(in.peek()));
    return in.unexpected("JSON", "four hex digits in an escape");
  }
}
