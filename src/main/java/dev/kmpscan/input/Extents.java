package dev.kmpscan.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kmpscan.text.Encoding;
import dev.kmpscan.text.TextView;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Follows the lines or the records of a split, so that a collector can print the one that holds a
 * match or leave it out. It does nothing unless {@link Detail#EXTENT} is wanted. With {@link
 * Detail#WHOLE} it also holds the bytes of the current one, and decodes them if it has a match.
 */
public final class Extents {
  /** Stands for an offset that the scan has not come to. */
  public static final long UNKNOWN = -1;

  /** A line or a record of more bytes is cut. */
  public static final int LONGEST_TEXT = 16 << 20;

  /** There is room for a line end after the longest text. */
  private static final int CAPACITY = LONGEST_TEXT + 2 * Encoding.LONGEST_CHARACTER;

  /**
   * One line or record with its line end, in the same offsets as its matches. Its end is filled in
   * when the scan passes it. Parquet has no offsets, so there they are the indices of rows in the
   * split.
   */
  public final class Extent {
    public long start = UNKNOWN;
    public long end = UNKNOWN;

    /** The line feeds before a record, counted as for its matches. It is unknown for a line. */
    public long lineFeeds = UNKNOWN;

    private boolean hasMatch;
    private @Nullable String text;

    /**
     * The text of one that has a match, without its line end. That of the current one may be
     * incomplete.
     */
    public String text() {
      return text != null ? text : currentText();
    }
  }

  private final boolean isWanted;
  private final boolean keepsText;
  private Extent current = new Extent();
  private Consumer<Extent> unreadable = extent -> {};
  private long lines;

  /** The current one's bytes so far are {@code stored[0, size)}, unless there were too many. */
  private byte[] stored = {};

  private int size;
  private boolean overflows;
  private Encoding encoding = Encoding.utf8();
  private boolean hasCutText;

  public Extents(boolean isWanted, boolean keepsText) {
    this.isWanted = isWanted;
    this.keepsText = keepsText;
  }

  /** The one that holds the current match. */
  public Extent current() {
    return current;
  }

  /** Has {@code listener} hear of the records that {@code --on-error skip} passes over. */
  public void onUnreadable(Consumer<Extent> listener) {
    unreadable = listener;
  }

  /** Says that the current one, which has been ended, could not be searched. */
  public void noteUnreadable() {
    unreadable.accept(current);
  }

  /** The number of lines that the split owns, once it has been read with {@link Detail#LINES}. */
  public long lines() {
    return lines;
  }

  public void setLines(long count) {
    lines = count;
  }

  /** Starts on another split. */
  public void reset() {
    begin(UNKNOWN);
    lines = 0;
    hasCutText = false;
  }

  public void begin(long offset) {
    if (isWanted) {
      if (current.hasMatch) {
        current.text = currentText();
      }
      current = new Extent();
      current.start = offset;
      size = 0;
      overflows = false;
    }
  }

  /** Ends the current one, unless it has been ended already. */
  public void end(long offset) {
    current.end = current.end == UNKNOWN ? offset : current.end;
  }

  /** Takes the next bytes of the current one, which may include its line end. */
  public void append(Encoding of, byte[] bytes, int from, int to) {
    if (keepsText) {
      int count = Math.min(to - from, CAPACITY - size);
      if (size + count > stored.length) {
        stored = Arrays.copyOf(stored, Math.min(CAPACITY, 2 * (size + count)));
      }
      System.arraycopy(bytes, from, stored, size, count);
      size += count;
      encoding = of;
      overflows |= count < to - from;
      hasCutText |= overflows && current.hasMatch;
    }
  }

  public void noteMatch() {
    current.hasMatch = keepsText;
    hasCutText |= overflows;
  }

  /** Whether a text of this split that has a match was longer than {@link #LONGEST_TEXT}. */
  public boolean hasCutText() {
    return hasCutText;
  }

  private String currentText() {
    if (overflows) {
      return decode(LONGEST_TEXT);
    }
    int unit = encoding.unit();
    boolean hasLineFeed = size % unit == 0 && endsIn('\n', size);
    return decode(!hasLineFeed ? size : endsIn('\r', size - unit) ? size - 2 * unit : size - unit);
  }

  private boolean endsIn(char character, int length) {
    return length > 0
        && Encoding.codePointOf(encoding.decode(stored, length - encoding.unit(), length))
            == character;
  }

  private String decode(int length) {
    if (encoding.isUtf8()) {
      return new String(stored, 0, length, UTF_8);
    }
    TextView view = new TextView(encoding);
    view.show(stored, 0, length);
    return view.string(0, length);
  }
}
