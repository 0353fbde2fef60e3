package dev.kmpscan.input;

import dev.kmpscan.check.EscapeWatch;
import java.io.InputStream;

/** A text whose bytes pass an {@link EscapeWatch} on their way to the scanner. */
record WatchedText(Text text, EscapeWatch watch) implements ForwardingText {
  @Override
  public InputStream bytes() {
    return watch.over(text.bytes());
  }
}
