package dev.kmpscan.scan;

import dev.kmpscan.match.CaselessSearcher;
import dev.kmpscan.match.Hits;
import dev.kmpscan.match.filter.Filter;
import dev.kmpscan.match.filter.Kernels;
import dev.kmpscan.text.CaseFolding;
import dev.kmpscan.text.Encoding;
import dev.kmpscan.text.TextView;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A buffer of text rewritten as UTF-8, case-folded if asked, with the way back to the original's
 * indices. With it the matchers need to know neither encodings nor case.
 */
final class Transcoder implements Rewriter {
  /** For an invalid character. No UTF-8 key has this byte. */
  private static final byte NO_MATCH = (byte) 0xff;

  /** No byte of any encoding turns into more. */
  private static final int GROWTH = 3;

  private final Encoding encoding;
  private final boolean fold;
  private final int longestMatch;
  private final @Nullable CaselessSearcher caselessSearcher;
  private byte[] bytes = new byte[0];
  private int length;

  /** From {@code anchors[i]} here, until the next anchor, the original is {@code shifts[i]} on. */
  private int[] anchors = new int[16];

  private int[] shifts = new int[16];
  private int anchorCount;

  Transcoder(LiteralPlan plan, Encoding encoding) {
    this.encoding = encoding;
    this.fold = plan.over() == LiteralPlan.Over.FOLDED_UTF8;
    this.longestMatch = plan.longestMatch();
    this.caselessSearcher =
        plan.landmark().isEmpty()
            ? null
            : new CaselessSearcher(
                plan.landmark().getBytes(StandardCharsets.US_ASCII), longestMatch);
  }

  @Override
  public void rewrite(SlidingBuffer buffer, TextView view, int from) {
    byte[] original = buffer.bytes();
    int limit = buffer.limit();
    int room = GROWTH * (limit - from) + Filter.PADDING;
    if (bytes.length < room) {
      bytes = new byte[room + room / 8];
    }
    length = 0;
    anchorCount = 0;
    anchor(view.boundaryFrom(from));
    if (caselessSearcher == null) {
      extend(original, limit, limit);
      return;
    }
    Hits hits = caselessSearcher.find(original, from, limit, limit);
    for (int i = 0; i < hits.size(); i++) {
      int start = hits.start(i) - longestMatch;
      if (start > originalEnd() + Encoding.LONGEST_CHARACTER) {
        bytes[length++] = NO_MATCH;
        anchor(view.boundaryFrom(start));
      }
      extend(original, Math.min(limit, hits.start(i) + 2 * longestMatch), limit);
    }
  }

  /** Appends the characters of the original that start before {@code to}. */
  private void extend(byte[] original, int to, int limit) {
    boolean extendsAscii = encoding.extendsAscii();
    int at = originalEnd();
    while (at < to) {
      if (extendsAscii && original[at] >= 0) {
        int copied = Kernels.BEST.copyAscii(original, at, to, bytes, length, fold);
        at += copied;
        length += copied;
      } else {
        int decoded = encoding.decode(original, at, limit);
        append(Encoding.codePointOf(decoded));
        at += Encoding.lengthOf(decoded);
        if (at - length != shifts[anchorCount - 1]) {
          anchor(at);
        }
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
    int anchor = anchorCount - 1;
    while (anchor > 0 && anchors[anchor] + shifts[anchor] > index) {
      anchor--;
    }
    int end = anchor + 1 < anchorCount ? anchors[anchor + 1] : length;
    return Math.max(0, Math.min(end, index - shifts[anchor]));
  }

  @Override
  public int end(int index) {
    return start(index);
  }

  @Override
  public int start(int index) {
    int found = Arrays.binarySearch(anchors, 0, anchorCount, index);
    return index + shifts[found >= 0 ? found : -found - 2];
  }

  private int originalEnd() {
    return length + shifts[anchorCount - 1];
  }

  private void append(int original) {
    if (original == Encoding.INVALID) {
      bytes[length++] = NO_MATCH;
      return;
    }
    length = Encoding.putUtf8(fold ? CaseFolding.fold(original) : original, bytes, length);
  }

  private void anchor(int original) {
    if (anchorCount == anchors.length) {
      anchors = Arrays.copyOf(anchors, 2 * anchorCount);
      shifts = Arrays.copyOf(shifts, 2 * anchorCount);
    }
    anchors[anchorCount] = length;
    shifts[anchorCount++] = original - length;
  }
}
