package dev.kmpscan.check;

import dev.kmpscan.bytes.BulkInputStream;
import java.io.IOException;
import java.io.InputStream;

/**
 * Looks for an escape that may hide a pattern, in the bytes that the scanner reads through this
 * stream. That costs an extra pass over the text, so it stops looking after the first one.
 */
public final class EscapeWatch extends BulkInputStream {
  /** Two splits must share this many bytes, so that one of them sees each escape whole. */
  public static final int OVERLAP = JsonEscapes.LONGEST - 1;

  /** How much of a record's value is looked at, to tell whether the value is JSON. */
  private static final int VALUE_HEAD = 128;

  private final EscapeSearch search;
  private final boolean onlyJsonValues;
  private final Runnable onEscape;

  /**
   * Holds the last bytes already read and the first bytes of the next read, to find an escape that
   * spans both.
   */
  private final byte[] joint = new byte[2 * OVERLAP];

  private int carried;
  private InputStream text = InputStream.nullInputStream();
  private boolean watching;
  private boolean found;

  EscapeWatch(EscapeSearch search, boolean onlyJsonValues, Runnable onEscape) {
    this.search = search;
    this.onlyJsonValues = onlyJsonValues;
    this.onEscape = onEscape;
  }

  /** Starts watching another text, and returns the stream to read it through. */
  public InputStream over(InputStream bytes) {
    text = bytes;
    carried = 0;
    watching = true;
    return found ? bytes : this;
  }

  @Override
  protected int readSome(byte[] into, int offset, int length) throws IOException {
    int read = text.read(into, offset, length);
    if (watching && read > 0) {
      watching = carried > 0 || !onlyJsonValues || isJson(into, offset, offset + read);
      if (watching
          && (findsAcrossReads(into, offset, read) || search.finds(into, offset, offset + read))) {
        watching = false;
        found = true;
        onEscape.run();
      }
    }
    return read;
  }

  private boolean findsAcrossReads(byte[] bytes, int from, int length) {
    int filled = carried + Math.min(length, OVERLAP);
    System.arraycopy(bytes, from, joint, carried, filled - carried);
    boolean finds = search.finds(joint, 0, filled);
    carried = Math.min(filled, OVERLAP);
    // After a short read, some of the bytes to carry are from earlier reads, and only in the joint.
    boolean isShort = length < OVERLAP;
    System.arraycopy(
        isShort ? joint : bytes, (isShort ? filled : from + length) - carried, joint, 0, carried);
    return finds;
  }

  /**
   * Whether a value starts as JSON does, or has an object after a short prefix, as a log line has.
   */
  private static boolean isJson(byte[] bytes, int from, int to) {
    int at = from;
    int end = Math.min(to, from + VALUE_HEAD);
    while (at < end && Character.isWhitespace(bytes[at])) {
      at++;
    }
    if (at < end && "{[\"".indexOf(bytes[at]) >= 0) {
      return true;
    }
    for (; at < end - 1; at++) {
      if (bytes[at] == '{' && bytes[at + 1] == '"') {
        return true;
      }
    }
    return false;
  }
}
