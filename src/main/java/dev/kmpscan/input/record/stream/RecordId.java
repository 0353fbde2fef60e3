package dev.kmpscan.input.record.stream;

import org.jspecify.annotations.Nullable;

/**
 * The id of the current record. It is kept as bytes, and becomes a string only when it is asked
 * for.
 */
final class RecordId {
  static final int LONGEST = 64 << 10;

  private final ContentCursor in;
  private final TextBuffer text = new TextBuffer(0);
  private boolean present;
  private @Nullable String string;

  RecordId(ContentCursor in) {
    this.in = in;
  }

  /** Starts a new id, which is either empty and ready to be appended to, or null. */
  void reset(boolean isPresent) {
    present = isPresent;
    string = null;
    text.clear();
  }

  void append(byte[] bytes, int from, int length) throws MalformedRecord {
    text.append(bytes, from, length);
    checkLength();
  }

  void append(int codePoint) throws MalformedRecord {
    text.append(codePoint);
    checkLength();
  }

  @Nullable String get() {
    if (present && string == null) {
      string = text.string(0, text.size);
    }
    return string;
  }

  private void checkLength() throws MalformedRecord {
    if (text.size > LONGEST) {
      throw in.malformed("an id is longer than the limit of " + (LONGEST >> 10) + " KiB");
    }
  }
}
