package dev.kmpscan.scan.buffer;

import dev.kmpscan.bytes.Ascii;
import dev.kmpscan.match.Hits;
import dev.kmpscan.match.MaskedSearcher;
import dev.kmpscan.text.CaseFolding;
import dev.kmpscan.text.Encoding;
import dev.kmpscan.text.TextView;
import org.jspecify.annotations.Nullable;

/**
 * A buffer of text in another encoding, rewritten as UTF-8 and case-folded if asked. With it the
 * matchers need to know no encodings.
 */
public final class Transcoder extends ShiftingRewriter {
  /** No byte of any encoding turns into more. */
  private static final int GROWTH = 3;

  /** Rough cycles to transcode a byte. */
  private static final double COST = 6;

  private final Encoding encoding;
  private final boolean fold;
  private final @Nullable MaskedSearcher maskedSearcher;
  private final int longestMatch;

  /** Transcodes all of the text. */
  public Transcoder(Encoding encoding) {
    this.encoding = encoding;
    fold = false;
    maskedSearcher = null;
    longestMatch = 0;
  }

  /**
   * Transcodes and folds where the filters pass keys of up to {@code longestKey} bytes of UTF-8.
   */
  public Transcoder(Encoding encoding, CaseFilters filters, int longestKey) {
    this.encoding = encoding;
    fold = true;
    maskedSearcher = filters.newSearcher(COST);
    longestMatch = longestKey * encoding.unit();
  }

  @Override
  public void rewrite(SlidingBuffer buffer, TextView view, int from) {
    begin(buffer, view.boundaryFrom(from), GROWTH * (buffer.limit() - from));
    if (maskedSearcher == null) {
      transcodeTo(limit);
      return;
    }
    Hits runs = maskedSearcher.find(text, done, limit, limit);
    for (int run = 0; run < runs.size(); run++) {
      if (runs.start(run) > done) {
        skipTo(view.boundaryFrom(runs.start(run)));
      }
      transcodeTo(Math.min(limit, maskedSearcher.lastStart(run) + longestMatch));
    }
  }

  /** Appends the characters that start before {@code end}. */
  private void transcodeTo(int end) {
    boolean extendsAscii = encoding.extendsAscii();
    while (done < end) {
      if (extendsAscii && text[done] >= 0) {
        int copied = Ascii.copy(text, done, end, bytes, length, fold);
        done += copied;
        length += copied;
      } else {
        int decoded = encoding.decode(text, done, limit);
        append(Encoding.codePointOf(decoded));
        done += Encoding.lengthOf(decoded);
        shifts.align(length, done);
      }
    }
  }

  private void append(int codePoint) {
    if (codePoint == Encoding.INVALID) {
      bytes[length++] = NO_MATCH;
    } else {
      length = Encoding.putUtf8(fold ? CaseFolding.fold(codePoint) : codePoint, bytes, length);
    }
  }
}
