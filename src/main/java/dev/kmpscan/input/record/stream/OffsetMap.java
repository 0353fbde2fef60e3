package dev.kmpscan.input.record.stream;

import dev.kmpscan.input.Location;
import java.util.Arrays;

/**
 * The way from offsets in decoded text back to the file. From one anchor to the next, text and file
 * move byte for byte. A decoder drops an anchor wherever they part, and only hits look one up.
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
   * Says where the text at {@code offset} comes from. Offsets ascend.
   *
   * @param characterShift the characters before it in the file, less those before it in its value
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
   * Gives a match, whose position is known and whose text is at {@code offset}, its file's counts.
   */
  void locate(long offset, Location match) {
    int row = rowOf(offset);
    match.offset = fileOffset(offset, row);
    match.lineFeeds = rows[row + LINE_FEEDS];
    match.characters = rows[row + CHARACTER_SHIFT] + match.position;
  }

  /** Forgets the way back from before {@code offset}, once that pays for moving the rest. */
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
