package dev.kmpscan.input.record.stream;

import dev.kmpscan.input.Location;
import java.util.Arrays;

/**
 * Maps offsets in decoded text back to the file. A decoder adds an <em>anchor</em> wherever the
 * text stops following the file byte for byte, such as after an escape or a line break. Anchors are
 * looked up only for matches.
 */
final class OffsetMap {
  private static final int TEXT = 0;
  private static final int FILE = 1;
  private static final int LINE_FEEDS = 2;
  private static final int CHARACTER_SHIFT = 3;
  private static final int COLUMNS = 4;

  private long[] rows = new long[16 * COLUMNS];
  private int size;

  /**
   * Records that the text at {@code offset} comes from the cursor's place. Offsets must ascend.
   *
   * @param characterShift the number of characters before this place in the file, minus the number
   *     before it in its value
   */
  void anchor(long offset, ContentCursor from, long characterShift) {
    if (size == rows.length) {
      rows = Arrays.copyOf(rows, 2 * size);
    }
    rows[size + TEXT] = offset;
    rows[size + FILE] = from.offset();
    rows[size + LINE_FEEDS] = from.lineFeeds();
    rows[size + CHARACTER_SHIFT] = characterShift;
    size += COLUMNS;
  }

  long fileOffset(long offset) {
    return fileOffset(offset, rowOf(offset));
  }

  /**
   * Fills in the file offset, line feeds and characters of a match whose text is at {@code offset}.
   * Its position must be set already.
   */
  void locate(long offset, Location match) {
    int row = rowOf(offset);
    match.offset = fileOffset(offset, row);
    match.lineFeeds = rows[row + LINE_FEEDS];
    match.characters = rows[row + CHARACTER_SHIFT] + match.position;
  }

  /**
   * Drops the anchors before {@code offset}, but only once they are over half of all, so that
   * moving the rest stays cheap.
   */
  void release(long offset) {
    int row = rowOf(offset);
    if (row > size / 2) {
      size -= row;
      System.arraycopy(rows, row, rows, 0, size);
    }
  }

  void clear() {
    size = 0;
  }

  int memory() {
    return size * Long.BYTES;
  }

  private long fileOffset(long offset, int row) {
    return rows[row + FILE] + offset - rows[row + TEXT];
  }

  /** The last anchor at or before {@code offset}. */
  private int rowOf(long offset) {
    int low = 0;
    for (int high = size / COLUMNS; high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (rows[middle * COLUMNS + TEXT] <= offset) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low * COLUMNS;
  }
}
