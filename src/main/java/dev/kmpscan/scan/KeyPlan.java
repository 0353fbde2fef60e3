package dev.kmpscan.scan;

import dev.kmpscan.text.TextView;
import java.util.List;

/**
 * How some of the patterns are searched in one encoding. Tasks share it, and each opens its own
 * cursors.
 */
interface KeyPlan {
  /** The most bytes of the file that one match can cover. */
  int longestMatch();

  /** Whether a match depends on where characters start. */
  boolean readsCharacters();

  /** How many characters on each side of a match decide whether it is one. */
  default int context() {
    return 0;
  }

  List<KeyCursor> open(TextView view);
}
