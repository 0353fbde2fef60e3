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
import org.jspecify.annotations.Nullable;

/**
 * Searches for keys that match character for character, with or without case folding.
 *
 * @param overText false if the keys are raw bytes, which also match inside a byte order mark or a
 *     character
 * @param rewriters makes each cursor's rewriter, or is null if the buffer is searched as it is
 */
record LiteralPlan(KeySet keys, boolean overText, @Nullable Supplier<Rewriter> rewriters)
    implements KeyPlan {
  static LiteralPlan ofRawBytes(KeySet keys) {
    return new LiteralPlan(keys, false, null);
  }

  /** The keys must be in the same encoding as the text. */
  static LiteralPlan ofText(KeySet keys) {
    return new LiteralPlan(keys, true, null);
  }

  /** The keys must be in UTF-8, to which the text is transcoded. */
  static LiteralPlan transcoding(KeySet keys, Encoding encoding) {
    return new LiteralPlan(keys, true, () -> new Transcoder(encoding));
  }

  /** The keys must be case-folded UTF-8, and {@code utf8} must list them. */
  static LiteralPlan ignoringCase(KeySet keys, Supplier<Stream<byte[]>> utf8, Encoding encoding) {
    FoldedKeys folded = new FoldedKeys(keys.matcher(), utf8);
    if (encoding.isUtf8()) {
      CaseForms forms = new CaseForms(folded);
      return new LiteralPlan(keys, true, () -> new CaseFolder(forms));
    }
    CaseFilters filters = CaseFilters.of(folded, encoding);
    return new LiteralPlan(
        keys, true, () -> new Transcoder(encoding, filters, keys.matcher().longest()));
  }

  @Override
  public int longestMatch() {
    return keys.matcher().longest() * (readsCharacters() ? Encoding.LONGEST_CHARACTER : 1);
  }

  @Override
  public boolean readsCharacters() {
    return rewriters != null;
  }

  @Override
  public List<KeyCursor> open(TextView view) {
    return List.of(new HitCursor(keys, view, overText, rewriters == null ? null : rewriters.get()));
  }
}
