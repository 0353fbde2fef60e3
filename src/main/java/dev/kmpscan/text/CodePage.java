package dev.kmpscan.text;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A legacy encoding of one to four bytes a character, tabulated from the JDK's decoder. A lead byte
 * without a valid continuation is an invalid character of its own, so it never hides what follows.
 */
final class CodePage extends Encoding {
  private static final int INCOMPLETE = -1;

  private final Charset charset;
  private final int[] singles = new int[256];
  private final int[] pairs;
  private final boolean extendsAscii;

  CodePage(Charset charset) {
    super(charset);
    this.charset = charset;
    if (!charset.canEncode() || charset.name().equals("CESU-8")) {
      throw unsupported();
    }
    Arrays.setAll(singles, value -> askJdk(new byte[] {(byte) value}, 0, 1));
    pairs = new int[Arrays.stream(singles).anyMatch(single -> single == INCOMPLETE) ? 1 << 16 : 0];
    Arrays.setAll(pairs, this::tabulatePair);
    extendsAscii = IntStream.range(0, 0x80).allMatch(value -> singles[value] == value);
  }

  @Override
  public int decode(byte[] bytes, int at, int limit) {
    int lead = bytes[at] & 0xff;
    int codePoint = singles[lead];
    int length = 1;
    while (codePoint == INCOMPLETE) {
      if (length == LONGEST_CHARACTER
          || at + length >= limit
          || isAlwaysAlone(bytes[at + length])) {
        return decoded(INVALID, 1);
      }
      length++;
      codePoint =
          length == 2
              ? pairs[lead << Byte.SIZE | (bytes[at + 1] & 0xff)]
              : askJdk(bytes, at, length);
    }
    return decoded(codePoint, codePoint == INVALID ? 1 : length);
  }

  @Override
  public boolean extendsAscii() {
    return extendsAscii;
  }

  @Override
  public boolean synchronisesItself() {
    return pairs.length == 0;
  }

  /** False if a match could start inside a character, or if a character has two encodings. */
  @Override
  public boolean canBeSearchedAsBytes() {
    int[] valid = Arrays.stream(singles).filter(single -> single != INVALID).toArray();
    return synchronisesItself() && Arrays.stream(valid).distinct().count() == valid.length;
  }

  private int tabulatePair(int pair) {
    byte lead = (byte) (pair >> Byte.SIZE);
    if (singles[lead & 0xff] != INCOMPLETE) {
      return INVALID;
    }
    if (isAlwaysAlone(lead)) {
      throw unsupported();
    }
    return askJdk(new byte[] {lead, (byte) pair}, 0, 2);
  }

  private int askJdk(byte[] bytes, int at, int length) {
    ByteBuffer in = ByteBuffer.wrap(bytes, at, length);
    CharBuffer out = CharBuffer.allocate(2 * LONGEST_CHARACTER);
    if (charset.newDecoder().decode(in, out, false).isError()) {
      return INVALID;
    }
    if (in.position() == at) {
      return INCOMPLETE;
    }
    int[] codePoints = out.flip().codePoints().toArray();
    if (codePoints.length != 1) {
      throw unsupported();
    }
    return codePoints[0];
  }

  private IllegalArgumentException unsupported() {
    return new IllegalArgumentException(
        "encoding "
            + charset.name()
            + " has shift states or composite characters: convert the files to UTF-8 first");
  }
}
