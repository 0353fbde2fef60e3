package dev.kmpscan.input;

import dev.kmpscan.text.Encoding;
import java.io.InputStream;

/** A text whose places need no translation. */
public record StreamText(InputStream bytes, Encoding encoding, int markLength, Range range)
    implements Text {
  /** A whole stream without a byte order mark. A short one gets a short buffer. */
  public static StreamText of(InputStream bytes, Encoding encoding, long length) {
    return new StreamText(bytes, encoding, 0, new Range(0, 0, length, true, 0));
  }
}
