package dev.kmpscan.scan;

import dev.kmpscan.scan.buffer.SlidingBuffer;
import dev.kmpscan.text.TextView;
import java.util.Map;

/** Some of the matches in the buffer, one at a time, by start, then length, then pattern. */
abstract class KeyCursor {
  /** Past any index. */
  private static final int NONE = Integer.MAX_VALUE;

  /** The buffer as the text in which these matches are found. */
  final TextView view;

  int start = NONE;
  int end;
  int pattern;

  KeyCursor(TextView view) {
    this.view = view;
  }

  /** Finds the matches that start in {@code [from, to)}, and moves to the first. */
  abstract void search(SlidingBuffer buffer, int from, int to);

  /** Moves to the next match, or {@link #clear}s. */
  abstract void advance();

  /**
   * Lets the cursor leave out matches that have a word character on either side. Without this, a
   * list of many prefixes of one word would cost its length at every position.
   */
  void skipPartialWords() {}

  /** Counts the current match and the rest, and passes them. */
  long drain() {
    long count = 0;
    for (; hasMatch(); advance()) {
      count++;
    }
    return count;
  }

  /** Which of its pattern's spellings the match has, from 0. */
  int spelling() {
    return 0;
  }

  /** How many of the match's letters differ from the pattern's. */
  int mismatches() {
    return 0;
  }

  int characterLength() {
    return view.countCharacters(start, end);
  }

  void drainUsage(Map<String, Long> bytesByFilter) {}

  final String before(int characters) {
    return view.string(view.back(start, characters), start);
  }

  final String match() {
    return view.string(start, end);
  }

  final String after(int characters) {
    return view.string(end, view.forward(end, characters));
  }

  final void clear() {
    start = NONE;
  }

  final boolean hasMatch() {
    return start != NONE;
  }

  final boolean precedes(KeyCursor other) {
    if (start != other.start) {
      return start < other.start;
    }
    return end != other.end ? end < other.end : pattern < other.pattern;
  }
}
