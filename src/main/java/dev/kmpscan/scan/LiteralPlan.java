package dev.kmpscan.scan;

import dev.kmpscan.pattern.KeySet;
import dev.kmpscan.scan.buffer.Transcoder;
import dev.kmpscan.text.Encoding;
import dev.kmpscan.text.TextView;
import java.util.List;

/** Keys that match character for character. */
record LiteralPlan(KeySet keys, Over over) implements KeyPlan {
  /** What the matcher reads. */
  enum Over {
    /** The bytes, whatever they mean. */
    BYTES,
    /** The bytes after the byte order mark, with matches starting at characters. */
    TEXT,
    UTF8
  }

  @Override
  public int longestMatch() {
    return keys.matcher().longest() * (readsCharacters() ? Encoding.LONGEST_CHARACTER : 1);
  }

  @Override
  public boolean readsCharacters() {
    return over == Over.UTF8;
  }

  @Override
  public List<KeyCursor> open(TextView view) {
    return List.of(
        new HitCursor(
            keys,
            view,
            over != Over.BYTES,
            readsCharacters() ? new Transcoder(view.encoding()) : null));
  }
}
