package dev.kmpscan.text;

import java.nio.ByteBuffer;
import java.util.BitSet;

/**
 * Reads a sliding buffer as characters. Answers are exact from {@link Encoding#LONGEST_CHARACTER}
 * bytes inside the buffer's ends, and right up to those ends where they are the text's own.
 */
public final class TextView {
  private static final long TOP_BITS = 0x8080808080808080L;

  private final Encoding encoding;

  /** The stream offset of the first character: what lies before is a byte order mark. */
  private long textOffset;

  /** The bytes that continue a character, kept only where the encoding needs that. */
  private final BitSet continuations = new BitSet();

  private byte[] bytes = new byte[0];
  private ByteBuffer longs = ByteBuffer.wrap(bytes);

  /** The stream offset of {@code bytes[0]}, or -1 before the first buffer. */
  private long origin = -1;

  /** The text is {@code bytes[first, limit)}. */
  private int first;

  private int limit;

  public TextView(Encoding encoding) {
    this.encoding = encoding;
  }

  /** Starts on another text, whose first character is at this offset. */
  public void reset(long firstCharacter) {
    textOffset = firstCharacter;
    origin = -1;
  }

  /**
   * Moves the view. Unless the encoding synchronises itself, the first buffer must start at a
   * character, and each later one inside the one before.
   */
  public void show(byte[] newBytes, long newOrigin, int newLimit) {
    int knownBoundary = 0;
    if (origin >= 0 && !encoding.synchronisesItself()) {
      int shift = (int) (newOrigin - origin);
      knownBoundary = continuations.nextClearBit(shift) - shift;
    }
    if (bytes != newBytes) {
      bytes = newBytes;
      longs = ByteBuffer.wrap(newBytes);
    }
    origin = newOrigin;
    limit = newLimit;
    first = (int) Math.min(limit, Math.max(0, textOffset - origin));
    if (!encoding.synchronisesItself()) {
      markContinuations(knownBoundary);
    }
  }

  public Encoding encoding() {
    return encoding;
  }

  /** Where the text starts: after a byte order mark, if one is in the buffer. */
  public int textStart() {
    return first;
  }

  public boolean isAligned(int index) {
    return ((origin + index - textOffset) & (encoding.unit() - 1)) == 0;
  }

  /** The first character start at or after {@code index}, or the limit. */
  public int boundaryFrom(int index) {
    int at = Math.max(index, first);
    while (at < limit && !isBoundary(at)) {
      at++;
    }
    return at;
  }

  /**
   * The position {@code characters} before {@code index}, or the text's start if that is nearer.
   */
  public int back(int index, int characters) {
    int at = index;
    for (int left = characters; left > 0 && at > first; ) {
      left -= isBoundary(--at) ? 1 : 0;
    }
    return at;
  }

  /** The position {@code characters} after {@code index}, or the text's end if that is nearer. */
  public int forward(int index, int characters) {
    int at = Math.max(index, first);
    for (int left = characters; left > 0 && at < limit; left--) {
      at = boundaryFrom(at + 1);
    }
    return at;
  }

  /** The number of characters that start in {@code [from, to)}. */
  public int countCharacters(int from, int to) {
    int count = 0;
    for (int at = boundaryFrom(from); at < to; ) {
      int ascii = asciiPrefix(at, to);
      count += Math.max(ascii, 1);
      at += ascii > 0 ? ascii : lengthAt(at);
    }
    return count;
  }

  /** The number of line feeds that start in {@code [from, to)}, found by decoding. */
  public int countLineFeeds(int from, int to) {
    int count = 0;
    for (int at = boundaryFrom(from); at < to; ) {
      int decoded = encoding.decode(bytes, at, limit);
      count += Encoding.codePointOf(decoded) == '\n' ? 1 : 0;
      at += Encoding.lengthOf(decoded);
    }
    return count;
  }

  /** Whether the byte at {@code index} belongs to a word character. */
  public boolean isInWord(int index) {
    return WordCharacters.contains(characterAt(index));
  }

  /** The character that the byte at {@code index} belongs to; an invalid one outside the text. */
  public int characterAt(int index) {
    return index < first || index >= limit
        ? Encoding.INVALID
        : Encoding.codePointOf(encoding.decode(bytes, back(index + 1, 1), limit));
  }

  /** The text of {@code [from, to)}, with U+FFFD for what is invalid or cut. */
  public String string(int from, int to) {
    StringBuilder string = new StringBuilder();
    int at = boundaryFrom(from);
    if (Math.max(from, first) < Math.min(at, to)) {
      string.append('\ufffd');
    }
    while (at < to) {
      int decoded = encoding.decode(bytes, at, limit);
      int codePoint = Encoding.codePointOf(decoded);
      at += Encoding.lengthOf(decoded);
      string.appendCodePoint(codePoint == Encoding.INVALID || at > to ? 0xfffd : codePoint);
    }
    return string.toString();
  }

  private boolean isBoundary(int index) {
    if (!encoding.synchronisesItself()) {
      return !continuations.get(index);
    }
    if (encoding.extendsAscii() && bytes[index] >= 0) {
      return true;
    }
    if (!isAligned(index)) {
      return false;
    }
    int earliest = Math.max(first, index - Encoding.LONGEST_CHARACTER + 1);
    for (int at = index - encoding.unit(); at >= earliest; at -= encoding.unit()) {
      if (at + lengthAt(at) > index) {
        return false;
      }
    }
    return true;
  }

  private void markContinuations(int knownBoundary) {
    continuations.clear();
    continuations.set(0, knownBoundary);
    for (int at = knownBoundary; at < limit; ) {
      at += asciiPrefix(at, limit - 1);
      int next = at + lengthAt(at);
      continuations.set(at + 1, next);
      at = next;
    }
  }

  /** How many bytes from the character at {@code from} are whole words of ASCII. */
  private int asciiPrefix(int from, int to) {
    int at = from;
    if (encoding.extendsAscii()) {
      while (to - at >= Long.BYTES && (longs.getLong(at) & TOP_BITS) == 0) {
        at += Long.BYTES;
      }
    }
    return at - from;
  }

  private int lengthAt(int index) {
    return Encoding.lengthOf(encoding.decode(bytes, index, limit));
  }
}
