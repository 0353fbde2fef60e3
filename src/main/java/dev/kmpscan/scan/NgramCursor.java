package dev.kmpscan.scan;

import dev.kmpscan.bytes.Swar;
import dev.kmpscan.pattern.NgramIndex;
import dev.kmpscan.scan.buffer.SlidingBuffer;
import dev.kmpscan.scan.buffer.WordRewriter;
import dev.kmpscan.text.Phrases;
import dev.kmpscan.text.TextView;

/** Looks every run of n words up in an {@link NgramIndex}. */
final class NgramCursor extends KeyCursor {
  private final NgramIndex index;
  private final WordRewriter words;

  /** Where the spaces of the rewritten buffer are, and the hash of all the words before each. */
  private int[] spaces = {};

  private long[] hashes = {};
  private int count;
  private int next;
  private int owned;

  NgramCursor(NgramIndex index, TextView view, WordRewriter words) {
    super(view);
    this.index = index;
    this.words = words;
  }

  @Override
  void search(SlidingBuffer buffer, int from, int to) {
    words.rewrite(buffer, view, from);
    if (words.length() == 0) {
      clear();
      return;
    }
    findSpaces(words.bytes(), words.length());
    for (int i = 1; i < count; i++) {
      hashes[i] = NgramIndex.extend(hashes[i - 1], words.bytes(), spaces[i - 1] + 1, spaces[i]);
    }
    owned = words.lengthBefore(to);
    next = 0;
    advance();
  }

  @Override
  void advance() {
    byte[] text = words.bytes();
    for (int first = next, last = first + index.words();
        last < count && spaces[first] < owned;
        first++, last++) {
      int found = index.find(hashes[first], hashes[last], text, spaces[first] + 1, spaces[last]);
      if (found >= 0) {
        pattern = found;
        start = words.start(spaces[first]);
        end = words.end(spaces[last] + 1);
        next = first + 1;
        return;
      }
    }
    clear();
  }

  /**
   * Eight bytes hold at most four spaces. To avoid a branch, four positions are always written, and
   * only the real ones are counted.
   */
  private void findSpaces(byte[] text, int length) {
    if (spaces.length < length / 2 + Long.BYTES) {
      spaces = new int[text.length / 2 + Long.BYTES];
      hashes = new long[spaces.length];
    }
    Swar.put(text, length, 0);
    int found = 0;
    for (int at = 0; at < length; at += Long.BYTES) {
      long marks = Swar.zeros(Swar.at(text, at) ^ Swar.repeat((byte) Phrases.GAP));
      int more = Long.bitCount(marks);
      for (int i = 0; i < Long.BYTES / 2; i++, marks &= marks - 1) {
        spaces[found + i] = at + Long.numberOfTrailingZeros(marks) / Byte.SIZE;
      }
      found += more;
    }
    count = found;
  }
}
