package dev.kmpscan.scan;

import dev.kmpscan.pattern.KeySet;
import dev.kmpscan.scan.buffer.CaseFolder;
import dev.kmpscan.scan.buffer.CaseForms;
import dev.kmpscan.text.Encoding;
import dev.kmpscan.text.TextView;
import java.util.List;

/** Folded keys, in text that is stored as UTF-8. */
public record CaselessPlan(KeySet keys, CaseForms forms) implements KeyPlan {
  @Override
  public int longestMatch() {
    return keys.matcher().longest() * Encoding.LONGEST_CHARACTER;
  }

  @Override
  public boolean readsCharacters() {
    return true;
  }

  @Override
  public List<KeyCursor> open(TextView view) {
    return List.of(new HitCursor(keys, view, true, new CaseFolder(this)));
  }
}
