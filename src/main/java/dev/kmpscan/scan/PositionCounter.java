package dev.kmpscan.scan;

import dev.kmpscan.input.ResumePoint;
import dev.kmpscan.match.filter.Kernels;
import dev.kmpscan.text.TextView;

/** Counts line feeds and characters as the cursor moves on, each byte once, if they are wanted. */
final class PositionCounter {
  private final MatchDetail detail;

  /** The counts cover the offsets before this one. */
  private long counted;

  private long lineFeeds;
  private long characters;

  /** The offset at which the counts are to be noted. */
  private long edge;

  private ResumePoint atEdge = ResumePoint.START;

  PositionCounter(MatchDetail detail) {
    this.detail = detail;
  }

  void reset(ResumePoint start) {
    lineFeeds = start.lineFeeds();
    characters = start.characters();
    atEdge = resumePoint(start.offset());
  }

  /** Goes on from the offset {@code from}, towards {@code nextEdge}. */
  void resume(long from, long nextEdge) {
    counted = from;
    edge = nextEdge;
  }

  void countUpTo(int index, SlidingBuffer window, TextView view) {
    if (counted < edge && edge <= window.offsetOf(index)) {
      count(window.indexOf(edge), window, view);
      atEdge = resumePoint(edge);
    }
    count(index, window, view);
  }

  long lineFeeds() {
    return lineFeeds;
  }

  long characters() {
    return characters;
  }

  /** The counts at the last edge that was passed. */
  ResumePoint atEdge() {
    return atEdge;
  }

  private void count(int to, SlidingBuffer window, TextView view) {
    int from = window.indexOf(counted);
    if (from >= to) {
      return;
    }
    if (detail.lines()) {
      lineFeeds +=
          view.encoding().extendsAscii()
              ? Kernels.BEST.count(window.bytes(), from, to, (byte) '\n')
              : view.countLineFeeds(from, to);
    }
    if (detail.characters()) {
      characters += view.countCharacters(from, to);
    }
    counted = window.offsetOf(to);
  }

  private ResumePoint resumePoint(long offset) {
    return new ResumePoint(
        offset,
        detail.lines() ? lineFeeds : ResumePoint.UNCOUNTED,
        detail.characters() ? characters : ResumePoint.UNCOUNTED);
  }
}
