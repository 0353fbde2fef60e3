package dev.kmpscan.input.record.stream;

import static dev.kmpscan.bytes.Swar.ONES;
import static dev.kmpscan.input.record.stream.ContentCursor.BYTE_ORDER_MARK;
import static dev.kmpscan.input.record.stream.ContentCursor.END;

import dev.kmpscan.bytes.Swar;
import dev.kmpscan.options.RecordFormat;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Reads the headers of FASTA and FASTQ, and joins the lines of their sequences. Every base becomes
 * exactly one byte, so that its offset in the text is its position in the sequence. A character
 * that is not ASCII therefore becomes one invalid byte.
 */
final class SequenceDecoder {
  /** The top two bits of a byte are 01 in every letter, and in no blank, digit or {@code >}. */
  private static final long LETTER_MASK = 0xc0c0c0c0c0c0c0c0L;

  private static final long LETTER = 0x40 * ONES;
  private static final long LOWER_CASE = 0x20 * ONES;

  private final ContentCursor in;
  private final boolean isFastq;
  private final int longestComment;
  private final RecordId id;

  private boolean atLineStart = true;

  /** The bitwise OR of all letters so far, which shows whether any was in lower case. */
  private long letters;

  private boolean headerInLine;
  private @Nullable MalformedRecord longComment;

  SequenceDecoder(RecordSplit split, ContentCursor in) {
    this.in = in;
    this.isFastq = split.options().format() == RecordFormat.FASTQ;
    this.longestComment = split.sizes().header();
    this.id = new RecordId(in);
  }

  /** Reads a header up to its line end, or until it has reached {@code bound}. */
  void readHeader(long bound) throws IOException {
    if (in.peek() == BYTE_ORDER_MARK) {
      in.advance();
    }
    if (in.peek() != (isFastq ? '@' : '>')) {
      throw isFastq
          ? in.unexpected("FASTQ", "'@' and a read's name")
          : in.unexpected("FASTA", "'>' and a sequence's name");
    }
    in.advanceAscii(1);
    while (in.offset() < bound && (in.peek() == ' ' || in.peek() == '\t')) {
      in.advanceAscii(1);
    }
    id.reset(true);
    while (in.offset() < bound && !endsId(in.peek())) {
      int run = in.asciiRun('!', bound - in.offset());
      if (run > 0) {
        id.append(in.bytes, in.at, run);
        in.at += run;
      } else {
        id.append(in.peek());
        in.advance();
      }
    }
    in.skipToLineEnd(bound);
    atLineStart = false;
  }

  /**
   * Appends the next bases, and says whether the sequence has ended. A comment that is too long
   * ends it too, and is then given by {@link #longComment}.
   *
   * @param bound stops at the first character at or after this offset, but never inside a comment
   * @param oneLine stops after a line end
   */
  boolean decode(TextBuffer text, OffsetMap map, long bound, boolean oneLine) throws IOException {
    int full = text.beginStep();
    while (text.size < full && in.offset() < bound) {
      int next = in.peek();
      if (next == END || (atLineStart && endsSequence(next))) {
        return true;
      }
      if (atLineStart && !isFastq && lineStartsWith(';', next)) {
        if (!skipComment()) {
          return true;
        }
        continue;
      }
      atLineStart = ContentCursor.isLineEnd(next);
      if (atLineStart) {
        in.advanceBlank(next);
        if (oneLine) {
          break;
        }
      } else if (isBlank(next)) {
        in.advance();
      } else {
        map.anchor(text.offset(), in, in.characters() - text.offset());
        if (isLetter(next) && in.extendsAscii()) {
          copyLetters(text, (int) Math.min(full - text.size, bound - in.offset()));
        } else {
          copyBase(next, text);
        }
      }
    }
    return false;
  }

  /** The fault, if a comment has been longer than the limit. */
  @Nullable MalformedRecord longComment() {
    return longComment;
  }

  boolean atLineStart() {
    return atLineStart;
  }

  /** Passes the rest of a line and its end, or what there is of them before {@code bound}. */
  void skipLine(long bound) throws IOException {
    in.skipToLineEnd(bound);
    atLineStart = in.offset() < bound && in.peek() != END;
    if (atLineStart) {
      in.advanceBlank(in.peek());
    }
  }

  /** The id in the last header that was read. */
  @Nullable String id() {
    return id.get();
  }

  boolean sawLowerCase() {
    return (letters & LOWER_CASE) != 0;
  }

  /** Whether a sequence has had a {@code >} in the middle of a line. */
  boolean sawHeaderInLine() {
    return headerInLine;
  }

  /**
   * White space, a byte order mark, or the no-break space that a sequence copied from a web page
   * may have.
   */
  static boolean isBlank(int character) {
    return character <= ' '
        ? character == ' ' || (character >= '\t' && character <= '\r')
        : character == 0xa0 || character == BYTE_ORDER_MARK;
  }

  private static boolean isLetter(int character) {
    return character >> 6 == 1;
  }

  private static boolean endsId(int character) {
    return character == ' '
        || character == '\t'
        || character == END
        || ContentCursor.isLineEnd(character);
  }

  private boolean endsSequence(int first) throws IOException {
    return isFastq ? first == '+' || first == '@' : lineStartsWith('>', first);
  }

  /** A byte order mark may come first, because files that were joined keep theirs. */
  private boolean lineStartsWith(char marker, int first) throws IOException {
    return first == marker || (first == BYTE_ORDER_MARK && in.peek(in.width()) == marker);
  }

  /**
   * Moves to the end of a comment line, and says whether it was within the limit. The limit is that
   * of a header, since a split that starts in a longer line takes the rest of it for bases.
   */
  private boolean skipComment() throws IOException {
    long start = in.offset();
    atLineStart = false;
    in.skipToLineEnd(start + longestComment + 1);
    if (in.offset() - start > longestComment) {
      longComment =
          in.malformed("a comment is longer than the limit of " + (longestComment >> 10) + " KiB");
    }
    return longComment == null;
  }

  private void copyBase(int base, TextBuffer text) {
    text.bytes[text.size++] = base < 0x80 ? (byte) base : TextBuffer.INVALID;
    letters |= isLetter(base) ? base : 0;
    headerInLine |= base == '>';
    in.advance();
  }

  /**
   * Copies up to {@code most} letters. The zero after the cursor's buffer is no letter, so it ends
   * the copy.
   */
  private void copyLetters(TextBuffer text, int most) {
    byte[] from = in.bytes;
    byte[] to = text.bytes;
    int at = in.at;
    int size = text.size;
    long seen = 0;
    int run = 0;
    do {
      long word = Swar.at(from, at + run);
      Swar.put(to, size + run, word);
      long stops = (word ^ LETTER) & LETTER_MASK;
      if (stops != 0) {
        int length = Long.numberOfTrailingZeros(stops) >>> 3;
        seen |= word & ((1L << (length * Byte.SIZE)) - 1);
        run += length;
        break;
      }
      seen |= word;
      run += Long.BYTES;
    } while (run < most);
    run = Math.min(run, most);
    letters |= seen;
    in.at = at + run;
    text.size = size + run;
  }
}
