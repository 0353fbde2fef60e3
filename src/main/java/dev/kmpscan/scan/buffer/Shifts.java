package dev.kmpscan.scan.buffer;

import java.util.Arrays;

/**
 * Maps indices in a rewritten buffer back to the original. It is compact if the rewriting seldom
 * changes a length.
 */
final class Shifts {
  /**
   * From {@code anchors[i]}, until the next anchor, the original is {@code shifts[i]} further on.
   */
  private int[] anchors = new int[16];

  private int[] shifts = new int[16];
  private int count;

  /** Starts anew, with the first byte standing for the original's at {@code original}. */
  void reset(int original) {
    shifts[0] = original;
    count = 1;
  }

  /** Notes that what is written from {@code index} on comes from {@code original} on. */
  void align(int index, int original) {
    if (original - index == shifts[count - 1]) {
      return;
    }
    if (count == anchors.length) {
      anchors = Arrays.copyOf(anchors, 2 * count);
      shifts = Arrays.copyOf(shifts, 2 * count);
    }
    anchors[count] = index;
    shifts[count++] = original - index;
  }

  /** Where the character at {@code index}, or the end, is in the original. */
  int original(int index) {
    int found = Arrays.binarySearch(anchors, 0, count, index);
    return index + shifts[found >= 0 ? found : -found - 2];
  }

  /** How much of {@code length} bytes stands for characters that start before {@code original}. */
  int lengthBefore(int original, int length) {
    int anchor = count - 1;
    while (anchor > 0 && anchors[anchor] + shifts[anchor] > original) {
      anchor--;
    }
    int end = anchor + 1 < count ? anchors[anchor + 1] : length;
    return Math.max(0, Math.min(end, original - shifts[anchor]));
  }
}
