package dev.kmpscan.scan.buffer;

import dev.kmpscan.text.TextView;

/** A buffer in the form in which keys are spelled, with the way back to the buffer's indices. */
public interface Rewriter {
  /** Rewrites from {@code from} to the buffer's limit, or those parts where a match may be. */
  void rewrite(SlidingBuffer buffer, TextView view, int from);

  byte[] bytes();

  int length();

  /** Hits before this place are the matches that start before the buffer's {@code index}. */
  int lengthBefore(int index);

  /** Where in the buffer a match starts if its key starts here. */
  int start(int index);

  /** Where in the buffer a match ends if its key ends here. */
  int end(int index);

  /** Whether each character stays one, so that all matches of a key have equally many. */
  default boolean keepsCharacters() {
    return true;
  }
}
