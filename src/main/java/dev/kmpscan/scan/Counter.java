package dev.kmpscan.scan;

import dev.kmpscan.input.Checkpoint;
import dev.kmpscan.match.filter.Kernels;
import dev.kmpscan.text.TextView;

/** Counts line feeds and characters as the cursor moves on, each byte once, if they are wanted. */
final class Counter {
  private final Detail detail;

  /** The counts cover the offsets before this one. */
  private long counted;

  private long lineFeeds;
  private long characters;

  /** The offset at which the counts are to be noted. */
  private long edge;

  private Checkpoint atEdge = Checkpoint.START;

  Counter(Detail detail) {
    this.detail = detail;
  }

  void reset(Checkpoint start) {
    lineFeeds = start.lineFeeds();
    characters = start.characters();
    atEdge = checkpoint(start.offset());
  }

  /** Goes on from the offset {@code from}, towards {@code nextEdge}. */
  void resume(long from, long nextEdge) {
    counted = from;
    edge = nextEdge;
  }

  void countUpTo(int index, Window window, TextView view) {
    if (counted < edge && edge <= window.offsetOf(index)) {
      count(window.indexOf(edge), window, view);
      atEdge = checkpoint(edge);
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
  Checkpoint atEdge() {
    return atEdge;
  }

  private void count(int to, Window window, TextView view) {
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

  private Checkpoint checkpoint(long offset) {
    return new Checkpoint(
        offset,
        detail.lines() ? lineFeeds : Checkpoint.UNCOUNTED,
        detail.characters() ? characters : Checkpoint.UNCOUNTED);
  }
}
