package dev.kmpscan.together;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A character as the model sees it, with the range of bytes that spell it in its file. */
record Letter(int codePoint, int start, int end) {
  private static final int INVALID = 0xfffd;

  /** UTF-32LE comes before UTF-16LE, because its mark starts with the other's. */
  private static final List<Charset> MARKED =
      List.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE").stream()
          .map(Charset::forName)
          .toList();

  /** The characters of a file, after its byte order mark. */
  static List<Letter> decode(byte[] bytes, Charset unmarked) {
    for (Charset charset : MARKED) {
      byte[] mark = "\ufeff".getBytes(charset);
      if (Arrays.equals(Arrays.copyOf(bytes, Math.min(bytes.length, mark.length)), mark)) {
        return decode(bytes, mark.length, charset);
      }
    }
    return decode(bytes, 0, unmarked);
  }

  static List<Letter> decode(byte[] bytes, int from, Charset charset) {
    List<Letter> letters = new ArrayList<>();
    CharsetDecoder decoder = charset.newDecoder();
    CharBuffer out = CharBuffer.allocate(2);
    for (int at = from; at < bytes.length; at = letters.get(letters.size() - 1).end()) {
      ByteBuffer in = ByteBuffer.wrap(bytes, at, bytes.length - at);
      CoderResult result = decoder.reset().decode(in, out.clear().limit(1), true);
      if (out.position() == 0 && result.isOverflow()) {
        result = decoder.decode(in, out.clear(), true);
      }
      if (out.position() > 0) {
        letters.add(new Letter(Character.codePointAt(out.flip(), 0), at, in.position()));
      } else {
        // The JDK counts the unit after a lone surrogate as a part of the error.
        int most = charset.name().startsWith("UTF-16") ? 2 : 4;
        letters.add(new Letter(INVALID, at, at + Math.min(most, result.length())));
      }
    }
    return letters;
  }

  static String text(List<Letter> letters) {
    StringBuilder text = new StringBuilder();
    letters.forEach(letter -> text.appendCodePoint(letter.codePoint()));
    return text.toString();
  }
}
