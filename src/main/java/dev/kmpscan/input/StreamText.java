package dev.kmpscan.input;

import dev.kmpscan.text.Encoding;
import java.io.InputStream;

/** A text that is just a stream, so that a match's offset in the text is also its final offset. */
public record StreamText(InputStream bytes, Encoding encoding, int markLength, Range range)
    implements Text {
  public static final Text EMPTY = of(InputStream.nullInputStream(), Encoding.utf8(), 0);

  /** A whole stream without a byte order mark. A short one gets a short buffer. */
  public static StreamText of(InputStream bytes, Encoding encoding, long length) {
    return new StreamText(bytes, encoding, 0, new Range(0, 0, length, true, 0));
  }
}
