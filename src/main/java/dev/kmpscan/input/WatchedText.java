package dev.kmpscan.input;

import dev.kmpscan.check.EscapeWatch;
import dev.kmpscan.text.Encoding;
import java.io.IOException;
import java.io.InputStream;

/** A text whose bytes pass an {@link EscapeWatch} on their way to the scanner. */
record WatchedText(Text text, EscapeWatch watch) implements Text {
  @Override
  public InputStream bytes() {
    return watch.over(text.bytes());
  }

  @Override
  public Encoding encoding() {
    return text.encoding();
  }

  @Override
  public int markLength() {
    return text.markLength();
  }

  @Override
  public Range range() {
    return text.range();
  }

  @Override
  public void locate(Location match) throws IOException {
    text.locate(match);
  }

  @Override
  public void release(long offset) {
    text.release(offset);
  }

  @Override
  public void failed(IOException fault) throws IOException {
    text.failed(fault);
  }

  @Override
  public void searched(ResumePoint edge) {
    text.searched(edge);
  }
}
