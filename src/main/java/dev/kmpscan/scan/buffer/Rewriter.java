package dev.kmpscan.scan.buffer;

import dev.kmpscan.text.TextView;

/**
 * Copies a buffer into the form in which the keys are spelled, such as case-folded UTF-8, and maps
 * indices in that copy back to the buffer.
 */
public abstract class Rewriter {
  /** The rewritten copy is {@code bytes[0, length)}. */
  protected byte[] bytes = {};

  protected int length;

  /** Rewrites from {@code from} to the buffer's limit, or only the parts where a match may be. */
  public abstract void rewrite(SlidingBuffer buffer, TextView view, int from);

  public final byte[] bytes() {
    return bytes;
  }

  public final int length() {
    return length;
  }

  /**
   * Returns the index in the copy that separates matches starting before the buffer's {@code index}
   * from later ones.
   */
  public abstract int lengthBefore(int index);

  /** Maps the start of a key in the copy to the start of the match in the buffer. */
  public abstract int start(int index);

  /** Maps the end of a key in the copy to the end of the match in the buffer. */
  public abstract int end(int index);

  /**
   * Whether each character is rewritten as one character, so that all matches of a key have the
   * same number of them.
   */
  public boolean keepsCharacters() {
    return true;
  }
}
