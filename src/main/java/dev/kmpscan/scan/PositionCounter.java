package dev.kmpscan.scan;

import dev.kmpscan.input.Detail;
import dev.kmpscan.input.Range;
import dev.kmpscan.input.ResumePoint;
import dev.kmpscan.match.filter.Kernels;
import dev.kmpscan.scan.buffer.SlidingBuffer;
import dev.kmpscan.text.Encoding;
import dev.kmpscan.text.TextView;
import org.jspecify.annotations.Nullable;

/** Counts line feeds and characters as the cursor moves on, each byte once, if they are wanted. */
final class PositionCounter {
  private final MatchDetail detail;

  /** Where it notes the starts and ends of lines, if those are wanted. */
  private final @Nullable LineFollower lines;

  /** The counts cover the offsets before this one. */
  private long counted;

  private long lineFeeds;
  private long characters;

  /** The offset at which the counts are to be noted. */
  private long edge;

  private long lineFeedsAtEdge;
  private long charactersAtEdge;

  PositionCounter(MatchDetail detail, @Nullable LineFollower lines) {
    this.lines = lines;
    this.detail = detail;
  }

  void reset(Range range, int markLength, Encoding encoding) {
    if (lines != null) {
      lines.reset(range.from(), markLength, encoding);
    }
    counted = range.from();
    edge = range.edge();
    lineFeeds = 0;
    characters = 0;
    lineFeedsAtEdge = 0;
    charactersAtEdge = 0;
  }

  /**
   * Updates the edge of a text that learns it while being read. The counts must not have passed it
   * yet.
   */
  void moveEdge(long offset) {
    edge = offset;
  }

  void countUpTo(int index, SlidingBuffer buffer, TextView view) {
    if (counted < edge && edge <= buffer.offsetOf(index)) {
      count(buffer.indexOf(edge), buffer, view);
      lineFeedsAtEdge = lineFeeds;
      charactersAtEdge = characters;
    }
    count(index, buffer, view);
  }

  long lineFeeds() {
    return lineFeeds;
  }

  long characters() {
    return characters;
  }

  /** Ends the text, which may be the last of its file, and gives the counts at its edge. */
  ResumePoint finish(boolean endsFile) {
    if (lines != null) {
      lines.finish(lineFeeds, endsFile);
    }
    return new ResumePoint(
        edge,
        detail.has(Detail.LINES) ? lineFeedsAtEdge : ResumePoint.UNCOUNTED,
        detail.has(Detail.CHARACTERS) ? charactersAtEdge : ResumePoint.UNCOUNTED);
  }

  private void count(int to, SlidingBuffer buffer, TextView view) {
    int from = buffer.indexOf(counted);
    if (from >= to) {
      return;
    }
    if (detail.has(Detail.LINES)) {
      lineFeeds +=
          view.encoding().extendsAscii()
              ? Kernels.BEST.count(buffer.bytes(), from, to, (byte) '\n')
              : view.countLineFeeds(from, to);
    }
    if (detail.has(Detail.CHARACTERS) || detail.has(Detail.POSITIONS)) {
      characters += view.countCharacters(from, to);
    }
    if (lines != null) {
      lines.followUpTo(to, buffer, view.encoding());
    }
    counted = buffer.offsetOf(to);
  }
}
