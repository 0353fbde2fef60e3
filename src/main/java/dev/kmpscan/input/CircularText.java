package dev.kmpscan.input;

import dev.kmpscan.bytes.BulkInputStream;
import java.io.IOException;
import java.io.InputStream;

/**
 * A whole sequence that goes on with its own start, for {@code --circular}. It owns only the
 * matches that start in the first turn.
 */
final class CircularText extends BulkInputStream implements ForwardingText {
  private static final long UNKNOWN = -1;

  /** The first bases of the sequence, as many as a match that starts at its last base can need. */
  private final byte[] start;

  private Text sequence = StreamText.EMPTY;

  /** The bases that have been given, those of the second turn included. */
  private long position;

  private long length;

  CircularText(Overlap overlap) {
    start = new byte[overlap.reach()];
  }

  /** One instance serves all sequences in turn. */
  Text of(Text next) {
    sequence = next;
    position = 0;
    length = UNKNOWN;
    return this;
  }

  @Override
  public Text text() {
    return sequence;
  }

  @Override
  public InputStream bytes() {
    return this;
  }

  @Override
  public Range range() {
    Range linear = sequence.range();
    if (length == UNKNOWN) {
      return linear;
    }
    // If an earlier run has seen the whole sequence, it has reported the sites across the origin
    // too.
    long reported = linear.reported() >= length ? FileProgress.ALL_BYTES : linear.reported();
    return new Range(0, 0, length, false, reported);
  }

  /** In the file, a site across the origin ends with the sequence. */
  @Override
  public void locate(Location match) throws IOException {
    if (length != UNKNOWN) {
      match.length = (int) Math.min(match.length, length - match.offset);
    }
    sequence.locate(match);
  }

  @Override
  protected int readSome(byte[] into, int offset, int wanted) throws IOException {
    int read = length == UNKNOWN ? sequence.bytes().read(into, offset, wanted) : -1;
    if (read > 0 && position < start.length) {
      System.arraycopy(
          into, offset, start, (int) position, (int) Math.min(read, start.length - position));
    } else if (read < 0) {
      length = length == UNKNOWN ? position : length;
      int given = (int) (position - length);
      read = (int) Math.min(wanted, Math.min(length, start.length) - given);
      System.arraycopy(start, given, into, offset, read);
    }
    position += read;
    return read == 0 ? -1 : read;
  }
}
