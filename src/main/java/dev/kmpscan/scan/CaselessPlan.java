package dev.kmpscan.scan;

import dev.kmpscan.pattern.KeySet;
import dev.kmpscan.scan.buffer.CaseFilters;
import dev.kmpscan.scan.buffer.CaseFolder;
import dev.kmpscan.scan.buffer.CaseForms;
import dev.kmpscan.scan.buffer.FoldedKeys;
import dev.kmpscan.scan.buffer.Rewriter;
import dev.kmpscan.scan.buffer.Transcoder;
import dev.kmpscan.text.Encoding;
import dev.kmpscan.text.TextView;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Folded keys, in text that a rewriter folds. */
record CaselessPlan(KeySet keys, Supplier<Rewriter> folders) implements KeyPlan {
  static CaselessPlan of(KeySet keys, Supplier<Stream<byte[]>> utf8, Encoding encoding) {
    FoldedKeys folded = new FoldedKeys(keys.matcher(), utf8);
    if (encoding.isUtf8()) {
      CaseForms forms = new CaseForms(folded);
      return new CaselessPlan(keys, () -> new CaseFolder(forms));
    }
    CaseFilters filters = CaseFilters.of(folded, encoding);
    return new CaselessPlan(
        keys, () -> new Transcoder(encoding, filters, keys.matcher().longest()));
  }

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
    return List.of(new HitCursor(keys, view, true, folders.get()));
  }
}
