package dev.kmpscan.input;

import dev.kmpscan.text.Encoding;
import java.io.IOException;
import java.io.InputStream;

/** A text that passes every call on to another text, unless it overrides the method. */
public interface ForwardingText extends Text {
  Text text();

  @Override
  default InputStream bytes() {
    return text().bytes();
  }

  @Override
  default Encoding encoding() {
    return text().encoding();
  }

  @Override
  default int markLength() {
    return text().markLength();
  }

  @Override
  default Range range() {
    return text().range();
  }

  @Override
  default void locate(Location match) throws IOException {
    text().locate(match);
  }

  @Override
  default void release(long offset) {
    text().release(offset);
  }

  @Override
  default void failed(IOException fault) throws IOException {
    text().failed(fault);
  }

  @Override
  default void searched(ResumePoint edge) {
    text().searched(edge);
  }
}
