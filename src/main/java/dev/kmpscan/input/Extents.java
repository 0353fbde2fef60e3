package dev.kmpscan.input;

/**
 * Follows the lines or the records of a split, so that a collector can print the one that holds a
 * match or leave it out. It does nothing unless {@link Detail#EXTENT} is wanted.
 */
public final class Extents {
  /** Stands for an offset that this split has not come to, or that lies before the split. */
  public static final long UNKNOWN = -1;

  /**
   * The content of one line or record, in the same offsets as its matches. It does not include the
   * line feed after it, except in FASTA. Its end is filled in when the scan passes it.
   */
  public static final class Extent {
    public long start = UNKNOWN;
    public long end = UNKNOWN;
  }

  private final boolean isWanted;
  private Extent first = new Extent();
  private Extent current = first;

  public Extents(boolean isWanted) {
    this.isWanted = isWanted;
  }

  /**
   * The one that holds the current match. After the split's last match, the one that it ends in.
   */
  public Extent current() {
    return current;
  }

  /**
   * The one that an earlier split began. Its end, if this split has it, completes that split's
   * last.
   */
  public Extent first() {
    return first;
  }

  /** Starts on another split. */
  public void reset() {
    if (isWanted) {
      first = new Extent();
      current = first;
    }
  }

  public void begin(long offset) {
    if (isWanted) {
      current = new Extent();
      current.start = offset;
    }
  }

  /** Ends the current one, unless it has been ended already. */
  public void end(long offset) {
    current.end = current.end == UNKNOWN ? offset : current.end;
  }
}
