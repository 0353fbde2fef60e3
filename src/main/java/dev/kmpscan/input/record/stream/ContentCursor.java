package dev.kmpscan.input.record.stream;

import static dev.kmpscan.bytes.Swar.ONES;
import static dev.kmpscan.bytes.Swar.TOP_BITS;

import dev.kmpscan.bytes.Swar;
import dev.kmpscan.input.Extents;
import dev.kmpscan.input.ResumePoint;
import dev.kmpscan.text.Encoding;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * Steps through content one character at a time, in any encoding, and keeps count of the offset,
 * the line feeds and the characters. In encodings where bytes below 0x80 are ASCII, parsers may
 * also copy whole runs straight from the buffer.
 */
final class ContentCursor {
  static final int END = -1;
  static final int BYTE_ORDER_MARK = 0xfeff;

  /**
   * Enough for the longest look-ahead, which is an escaped surrogate pair in UTF-32, plus a partial
   * character.
   */
  private static final int SMALLEST_BUFFER = 64;

  /**
   * The unread bytes are {@code bytes[at, limit)}. They are followed by a zero, which stops the
   * loops that read eight bytes at a time, and by enough room for such a read.
   */
  final byte[] bytes;

  int at;
  private int limit;

  /** Equal to {@link #limit} if bytes below 0x80 are ASCII in this encoding, and otherwise 0. */
  private int asciiLimit;

  /** The offset of {@code bytes[0]}. */
  private long origin;

  private final InputStream in;
  private final Encoding encoding;
  private final boolean extendsAscii;
  private final int unit;
  private final boolean countsCharacters;
  private boolean ended;
  private @Nullable IOException fault;
  private boolean failed;

  private long lineFeeds;

  /** The characters that start before {@code bytes[counted]}. */
  private long characters;

  private int counted;

  /**
   * Gets a copy of the current record's bytes, and is null between records. The bytes before the
   * index {@link #copied} have been copied already.
   */
  private @Nullable Extents copy;

  private int copied;

  ContentCursor(
      InputStream in, long offset, Encoding encoding, boolean countsCharacters, int bufferSize) {
    this.in = in;
    this.origin = offset;
    this.encoding = encoding;
    this.extendsAscii = encoding.extendsAscii();
    this.unit = encoding.unit();
    this.countsCharacters = countsCharacters;
    this.bytes = new byte[Math.max(bufferSize, SMALLEST_BUFFER) + Long.BYTES];
  }

  Encoding encoding() {
    return encoding;
  }

  boolean extendsAscii() {
    return extendsAscii;
  }

  /** The number of bytes that an ASCII character takes. */
  int unit() {
    return unit;
  }

  /**
   * The next code point, {@link Encoding#INVALID} or {@link #END}. If reading failed, the fault is
   * thrown in place of {@link #END}.
   */
  int peek() throws IOException {
    int index = at;
    return index < asciiLimit && bytes[index] >= 0 ? bytes[index] : decode(0);
  }

  /** The character that starts {@code distance} bytes on. */
  int peek(int distance) throws IOException {
    int index = at + distance;
    return index < asciiLimit && bytes[index] >= 0 ? bytes[index] : decode(distance);
  }

  /** The number of bytes in the character that {@link #peek()} gave. */
  int width() {
    return Encoding.lengthOf(encoding.decode(bytes, at, limit));
  }

  /** Passes the character that {@link #peek()} gave. It must not be a line feed. */
  void advance() {
    at += width();
  }

  /** Passes {@code count} characters, which the caller has seen to be ASCII and not line feeds. */
  void advanceAscii(int count) {
    at += count * unit;
  }

  /** Passes an ASCII character that may be a line feed. */
  void advanceBlank(int blank) {
    at += unit;
    lineFeeds += blank == '\n' ? 1 : 0;
  }

  /**
   * Counts the next bytes that are ASCII and at least {@code lowest}, up to {@code most}. It stops
   * at the end of the buffer, so the run may be longer.
   */
  int asciiRun(char lowest, long most) {
    if (!extendsAscii) {
      return 0;
    }
    int run = 0;
    for (long lowests = lowest * ONES; run < most; run += Long.BYTES) {
      long word = Swar.at(bytes, at + run);
      long stops = ((word - lowests) | word) & TOP_BITS;
      if (stops != 0) {
        run += Long.numberOfTrailingZeros(stops) / Byte.SIZE;
        break;
      }
    }
    return (int) Math.max(0, Math.min(run, most));
  }

  /** Moves to the next CR or LF, or else to the first character at or after {@code bound}. */
  void skipToLineEnd(long bound) throws IOException {
    while (offset() < bound && peek() != END && !isLineEnd(peek())) {
      advance();
      at += asciiRun(' ', bound - offset());
    }
  }

  static boolean isLineEnd(int character) {
    return character == '\n' || character == '\r';
  }

  /**
   * Moves on to {@code offset} or to the end of the content, without counting line feeds or
   * characters.
   */
  void skipTo(long offset) throws IOException {
    while (offset() < offset && peek() != END) {
      at = (int) Math.min(limit, offset - origin);
      counted = at;
    }
  }

  long offset() {
    return origin + at;
  }

  /** The offset just past the last byte that was read. */
  long bytesRead() {
    return origin + limit;
  }

  /** Whether {@link #peek} has thrown a read fault. */
  boolean hasFailed() {
    return failed;
  }

  /**
   * Clears {@link #hasFailed}, for a reader that has caught the fault and may finish without
   * meeting it again.
   */
  void deferFault() {
    failed = false;
  }

  long lineFeeds() {
    return lineFeeds;
  }

  long characters() {
    if (!countsCharacters) {
      return ResumePoint.UNCOUNTED;
    }
    countCharacters(at);
    return characters;
  }

  ResumePoint point() {
    return new ResumePoint(offset(), lineFeeds, characters());
  }

  /** Sets how many line feeds and characters lie before this place. */
  void setCounts(long lineFeedsBefore, long charactersBefore) {
    lineFeeds = lineFeedsBefore;
    characters = charactersBefore;
    counted = at;
  }

  /**
   * The offset after the line end that the cursor is at. It is the cursor's own if there is none.
   */
  long offsetAfterLineEnd() throws IOException {
    int carriageReturn = peek() == '\r' ? unit : 0;
    return offset() + carriageReturn + (peek(carriageReturn) == '\n' ? unit : 0);
  }

  /**
   * Starts a record at {@code start}. Its bytes from here on are copied until {@link #endExtent}.
   */
  void beginExtent(Extents records, long start) {
    records.begin(start);
    records.current().lineFeeds = lineFeeds;
    copy = records;
    copied = at;
  }

  /** Ends the record here, if one has been started. */
  void endExtent() {
    if (copy != null) {
      copy.append(encoding, bytes, copied, at);
      copy = null;
    }
  }

  MalformedRecord malformed(String reason) {
    return new MalformedRecord(lineFeeds, reason);
  }

  /** The fault to throw when the next character is not what {@code format} expects. */
  MalformedRecord unexpected(String format, String expected) throws IOException {
    int found = peek();
    String name =
        switch (found) {
          case END -> "the end of the file";
          case '\n' -> "the end of the line";
          case 0 -> "a zero byte (for UTF-16, see --encoding)";
          case Encoding.INVALID -> "bytes that are not " + encoding.name();
          default ->
              found > ' ' && found < 0x7f ? "'" + (char) found + "'" : "U+%04X".formatted(found);
        };
    return malformed("malformed " + format + ": expected " + expected + " but found " + name);
  }

  private int decode(int distance) throws IOException {
    if (limit - at < distance + Encoding.LONGEST_CHARACTER && !ended) {
      refill(distance + Encoding.LONGEST_CHARACTER);
    }
    int index = at + distance;
    if (limit - index >= unit) {
      return Encoding.codePointOf(encoding.decode(bytes, index, limit));
    }
    if (fault != null) {
      failed = true;
      throw fault;
    }
    // A trailing half of a UTF-16 unit is left unread, for a later run that sees the whole unit.
    return END;
  }

  private void refill(int wanted) {
    int keep = at;
    if (countsCharacters) {
      // A copied run of bytes may have ended inside a character whose other bytes have not been
      // read yet.
      countCharacters(Math.min(at, limit - Encoding.LONGEST_CHARACTER));
      keep = Math.min(at, counted);
      counted -= keep;
    }
    if (copy != null) {
      copy.append(encoding, bytes, copied, at);
      copied = at - keep;
    }
    System.arraycopy(bytes, keep, bytes, 0, limit - keep);
    origin += keep;
    at -= keep;
    limit -= keep;
    try {
      while (limit - at < wanted && !ended) {
        int read = in.read(bytes, limit, bytes.length - Long.BYTES - limit);
        ended = read < 0;
        limit += Math.max(read, 0);
      }
    } catch (IOException e) {
      ended = true;
      fault = e;
    }
    bytes[limit] = 0;
    asciiLimit = extendsAscii ? limit : 0;
  }

  private void countCharacters(int to) {
    int index = counted;
    long count = characters;
    while (index < to) {
      if (extendsAscii && to - index >= Long.BYTES && (Swar.at(bytes, index) & TOP_BITS) == 0) {
        index += Long.BYTES;
        count += Long.BYTES;
      } else {
        index += Encoding.lengthOf(encoding.decode(bytes, index, limit));
        count++;
      }
    }
    counted = index;
    characters = count;
  }
}
