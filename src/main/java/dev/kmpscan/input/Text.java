package dev.kmpscan.input;

import dev.kmpscan.text.Encoding;
import java.io.IOException;
import java.io.InputStream;

/**
 * Bytes within which matches are looked for, and the way back from them to the file. No match spans
 * two texts. The scanner reads a buffer at a time, and calls nothing here for each byte.
 */
public interface Text {
  /** The bytes from {@link Range#origin} on. A fault ends them, after what came before it. */
  InputStream bytes();

  Encoding encoding();

  /** The bytes at offset 0 that are a byte order mark, and no character. */
  default int markLength() {
    return 0;
  }

  /** Asked again after every read, so a text may learn its edge only as it passes it. */
  Range range();

  /** Turns a match's place in this text into its place in the file. Starts never descend. */
  default void locate(Location match) throws IOException {}

  /** No later match starts before {@code offset}, so the way back from there may be forgotten. */
  default void release(long offset) {}

  /** Its bytes ended in this fault. If this returns, the split goes on with its next text. */
  default void failed(IOException fault) throws IOException {
    throw fault;
  }

  /** The text has been searched; {@code edge} has the counts from its first start to its edge. */
  default void searched(ResumePoint edge) {}
}
