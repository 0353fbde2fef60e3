package dev.kmpscan.scan.buffer;

import dev.kmpscan.bytes.Ascii;
import dev.kmpscan.bytes.Swar;
import dev.kmpscan.match.Hits;
import dev.kmpscan.match.MaskedSearcher;
import dev.kmpscan.match.Searcher;
import dev.kmpscan.match.filter.Filter;
import dev.kmpscan.match.filter.Flags;
import dev.kmpscan.text.CaseFolding;
import dev.kmpscan.text.Encoding;
import dev.kmpscan.text.TextView;
import org.jspecify.annotations.Nullable;

/**
 * Folds the case of UTF-8, but only where a match is possible. Every match either contains a
 * resized form (see {@link CaseForms}) or passes a prefilter, so only the text around those is
 * copied. The copy is not decoded. Its ASCII is lowered in bulk, and then the other forms of the
 * keys' characters are replaced. No other character, valid or not, can match a key whether it is
 * folded or not.
 */
public final class CaseFolder extends ShiftingRewriter {
  private static final Hits NO_HITS = new Hits();
  private static final Encoding UTF8 = Encoding.utf8();

  /** Rough cycles to fold a byte, without and with multibyte forms. */
  private static final double ASCII_COST = 0.15;

  private static final double MULTIBYTE_COST = 3;

  private final int longestKey;
  private final int longestMatch;
  private final byte @Nullable [] startsMultibyteForm;
  private final @Nullable MaskedSearcher maskedSearcher;
  private final @Nullable Searcher resizedSearcher;

  private final Flags flags = new Flags(Filter.STRIPE);

  private Hits resized = NO_HITS;

  /** The first of {@link #resized} that has not been copied. */
  private int nextResized;

  public CaseFolder(CaseForms forms) {
    longestKey = forms.longestKey;
    longestMatch = longestKey * Encoding.LONGEST_CHARACTER;
    startsMultibyteForm = forms.startsMultibyteForm;
    maskedSearcher =
        forms.filters.newSearcher(startsMultibyteForm == null ? ASCII_COST : MULTIBYTE_COST);
    resizedSearcher = forms.resized == null ? null : forms.resized.newSearcher();
  }

  @Override
  public void rewrite(SlidingBuffer buffer, TextView view, int from) {
    // At most, two bytes fold to three.
    begin(buffer, view.boundaryFrom(from), (buffer.limit() - from) * 3 / 2);
    resized =
        resizedSearcher == null
            ? NO_HITS
            : resizedSearcher.find(text, Swar.skipAscii(text, done, limit), limit, limit);
    nextResized = 0;
    if (maskedSearcher == null) {
      copy(done, limit);
    } else {
      copyAround(maskedSearcher);
    }
  }

  /** Takes the surroundings of the runs and of the resized forms in the order of their starts. */
  private void copyAround(MaskedSearcher searcher) {
    Hits runs = searcher.find(text, done, limit, limit);
    for (int run = 0, form = 0; run < runs.size() || form < resized.size(); ) {
      int runStart = run < runs.size() ? runs.start(run) : Integer.MAX_VALUE;
      if (form < resized.size() && resized.start(form) - longestMatch < runStart) {
        int at = resized.start(form++);
        copy(at - longestMatch, at + longestMatch);
      } else {
        copy(runStart, searcher.lastStart(run++) + longestKey);
      }
    }
  }

  /** Appends what is new of {@code text[from, to)}, and the rest of its last character. */
  private void copy(int from, int to) {
    skipTo(from);
    if (to <= done) {
      return;
    }
    int end = Math.min(to, limit);
    while (end < limit && end - to < Encoding.LONGEST_CHARACTER && (text[end] & 0xc0) == 0x80) {
      end++;
    }
    for (; nextResized < resized.size() && resized.start(nextResized) < end; nextResized++) {
      copyInPlace(resized.start(nextResized));
      copyResized();
    }
    copyInPlace(end);
  }

  private void copyResized() {
    int decoded = UTF8.decode(text, done, limit);
    if (Encoding.codePointOf(decoded) != Encoding.INVALID) {
      length = Encoding.putUtf8(CaseFolding.fold(Encoding.codePointOf(decoded)), bytes, length);
      done += Encoding.lengthOf(decoded);
      shifts.align(length, done);
    }
  }

  /** Appends the text up to {@code end}, in which no form of a key's character is resized. */
  private void copyInPlace(int end) {
    System.arraycopy(text, done, bytes, length, end - done);
    Ascii.lower(bytes, length, end - done);
    if (startsMultibyteForm != null) {
      replaceMultibyteForms(startsMultibyteForm, done, end, length - done);
    }
    length += end - done;
    done = end;
  }

  private void replaceMultibyteForms(byte[] startsForm, int from, int to, int shift) {
    for (int base = from; base < to - 1; base += Filter.STRIPE) {
      int size = Math.min(Filter.STRIPE, to - 1 - base);
      flag(startsForm, text, base, size, flags.bytes());
      int[] flagged = flags.indices();
      for (int i = 0, count = flags.collect(size); i < count; i++) {
        replace(base + flagged[i], base + flagged[i] + shift);
      }
    }
  }

  private static void flag(byte[] startsForm, byte[] text, int base, int size, byte[] into) {
    for (int i = 0; i < size; i++) {
      into[i] = startsForm[Swar.pairAt(text, base + i) & (startsForm.length - 1)];
    }
  }

  private void replace(int at, int index) {
    int decoded = UTF8.decode(text, at, limit);
    if (Encoding.codePointOf(decoded) != Encoding.INVALID) {
      int folded = CaseFolding.fold(Encoding.codePointOf(decoded));
      // A resized form may share its first two bytes with a form of a key's character. It cannot
      // match, so it is left as it is.
      if (lengthInUtf8(folded) == Encoding.lengthOf(decoded)) {
        Encoding.putUtf8(folded, bytes, index);
      }
    }
  }

  private static int lengthInUtf8(int codePoint) {
    return codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
  }
}
