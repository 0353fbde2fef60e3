package dev.kmpscan.scan.buffer;

import dev.kmpscan.bytes.Ascii;
import dev.kmpscan.match.filter.Filter;
import dev.kmpscan.text.CaseFolding;
import dev.kmpscan.text.Encoding;
import dev.kmpscan.text.TextView;

/**
 * A buffer of text in another encoding, rewritten as UTF-8 and case-folded if asked. With it the
 * matchers need to know no encodings.
 */
public final class Transcoder implements Rewriter {
  /** For an invalid character. No UTF-8 key has this byte. */
  private static final byte NO_MATCH = (byte) 0xff;

  /** No byte of any encoding turns into more. */
  private static final int GROWTH = 3;

  private final Encoding encoding;
  private final boolean fold;
  private final Shifts shifts = new Shifts();
  private byte[] bytes = new byte[0];
  private int length;

  public Transcoder(Encoding encoding, boolean fold) {
    this.encoding = encoding;
    this.fold = fold;
  }

  @Override
  public void rewrite(SlidingBuffer buffer, TextView view, int from) {
    byte[] original = buffer.bytes();
    int limit = buffer.limit();
    int room = GROWTH * (limit - from) + Filter.PADDING;
    if (bytes.length < room) {
      bytes = new byte[room + room / 8];
    }
    boolean extendsAscii = encoding.extendsAscii();
    int at = view.boundaryFrom(from);
    length = 0;
    shifts.reset(at);
    while (at < limit) {
      if (extendsAscii && original[at] >= 0) {
        int copied = Ascii.copy(original, at, limit, bytes, length, fold);
        at += copied;
        length += copied;
      } else {
        int decoded = encoding.decode(original, at, limit);
        append(Encoding.codePointOf(decoded));
        at += Encoding.lengthOf(decoded);
        shifts.align(length, at);
      }
    }
  }

  @Override
  public byte[] bytes() {
    return bytes;
  }

  @Override
  public int length() {
    return length;
  }

  @Override
  public int lengthBefore(int index) {
    return shifts.lengthBefore(index, length);
  }

  @Override
  public int start(int index) {
    return shifts.original(index);
  }

  @Override
  public int end(int index) {
    return shifts.original(index);
  }

  private void append(int codePoint) {
    if (codePoint == Encoding.INVALID) {
      bytes[length++] = NO_MATCH;
    } else {
      length = Encoding.putUtf8(fold ? CaseFolding.fold(codePoint) : codePoint, bytes, length);
    }
  }
}
