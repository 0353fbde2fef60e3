package dev.kmpscan.input;

import dev.kmpscan.text.Encoding;
import java.io.IOException;
import java.io.InputStream;

/**
 * Bytes in which matches are looked for, and the mapping from a place in them to a place in the
 * file. No match spans two texts. The scanner reads a buffer at a time, and calls nothing here for
 * each byte.
 */
public interface Text {
  /** The bytes from {@link Range#origin} on. A fault ends them, after what came before it. */
  InputStream bytes();

  Encoding encoding();

  /** The bytes at offset 0 that are a byte order mark, and no character. */
  default int markLength() {
    return 0;
  }

  /**
   * The scanner asks again after every read, so a text need not know its edge until it reaches it.
   */
  Range range();

  /** Turns a match's place in this text into its place in the file. Matches come in order. */
  default void locate(Location match) throws IOException {}

  /**
   * Says that no later match starts before {@code offset}, so earlier places need not be mapped any
   * more.
   */
  default void release(long offset) {}

  /**
   * Says that reading the text failed. If this does not throw, the split goes on with its next
   * text.
   */
  default void failed(IOException fault) throws IOException {
    throw fault;
  }

  /**
   * Says that the text has been searched. {@code edge} has the counts for the range that it owns.
   */
  default void searched(ResumePoint edge) {}
}
