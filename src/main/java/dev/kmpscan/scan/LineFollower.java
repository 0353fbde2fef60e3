package dev.kmpscan.scan;

import dev.kmpscan.input.Extents;
import dev.kmpscan.scan.buffer.SlidingBuffer;
import dev.kmpscan.text.Encoding;
import dev.kmpscan.text.LineFeeds;

/** Tells {@link Extents} of the lines that the cursor passes. */
final class LineFollower {
  private final Extents lines;

  /** The lines have been followed up to this offset, which is that of a code unit. */
  private long followed;

  LineFollower(Extents lines) {
    this.lines = lines;
  }

  void reset(long from, int markLength, Encoding encoding) {
    followed = Math.max(markLength, from & -encoding.unit());
    if (from == 0) {
      lines.begin(markLength);
    }
  }

  /** No match starts before {@code index}, so only the first and the last line feed matter. */
  void followUpTo(int index, SlidingBuffer buffer, Encoding encoding) {
    boolean isEnd = index == buffer.limit() && buffer.hasEnded();
    int from = buffer.indexOf(followed);
    int to = isEnd ? index : buffer.indexOf(buffer.offsetOf(index) & -encoding.unit());
    if (from >= to) {
      return;
    }
    byte[] bytes = buffer.bytes();
    int next = LineFeeds.afterFirst(encoding, bytes, from, to);
    if (next != LineFeeds.NONE) {
      lines.append(encoding, bytes, from, next);
      lines.end(buffer.offsetOf(next));
      from = LineFeeds.afterLast(encoding, bytes, from, to);
      lines.begin(buffer.offsetOf(from));
    }
    lines.append(encoding, bytes, from, to);
    followed = buffer.offsetOf(to);
  }

  /** Ends the text, which has this many line feeds. A file's last line may lack one. */
  void finish(long lineFeeds, boolean endsFile) {
    lines.setLines(lineFeeds + (endsFile && followed > lines.current().start ? 1 : 0));
    if (endsFile) {
      lines.end(followed);
    }
  }
}
