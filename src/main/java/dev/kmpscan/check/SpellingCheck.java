package dev.kmpscan.check;

import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.text.Encoding;
import java.text.Normalizer;
import java.util.BitSet;
import java.util.Optional;

/** Warns when a text in the right encoding may still spell a pattern in another way. */
record SpellingCheck(String path, PatternTraits patterns) {

  Optional<Warning> of(Excerpt head, Encoding encoding, boolean loose) {
    // Decoding is slow, and only the check of normal forms needs characters beyond ASCII.
    String text =
        encoding.extendsAscii() && patterns.isAscii()
            ? head.withoutMark()
            : encoding.decode(head.bytes()).replaceFirst("^\ufeff", "");
    return new SequenceCheck(path, patterns)
        .ofText(text)
        .or(() -> new EscapeCheck(path, patterns.escaped, loose).ofHead(text))
        .or(() -> lineEnds(text, loose))
        .or(() -> normalForm(text, head.isWhole()));
  }

  Optional<Warning> ofDecodedJson(Excerpt head, Encoding encoding) {
    String text = JsonEscapes.decode(encoding.decode(head.bytes()));
    return normalForm(text, head.isWhole());
  }

  Optional<Warning> ofUnseenText() {
    return normalForm("", false);
  }

  private Optional<Warning> lineEnds(String text, boolean loose) {
    return !loose && patterns.loneLineFeed && text.contains("\r\n")
        ? Optional.of(Cause.CRLF.about(path))
        : Optional.empty();
  }

  private Optional<Warning> normalForm(String text, boolean isWhole) {
    if (hasAny(text, patterns.missingMarks)
        && !Normalizer.isNormalized(text, Normalizer.Form.NFC)) {
      return Optional.of(Cause.DECOMPOSED_TEXT.about(path));
    }
    if (hasAny(text, patterns.missingComposites)) {
      return Optional.of(Cause.COMPOSED_TEXT.about(path));
    }
    // Most text is in NFC, so the rest of the file is assumed to be unless the head shows
    // otherwise.
    boolean likely =
        !isWhole && !patterns.missingComposites.isEmpty() && !hasAny(text, patterns.presentMarks);
    return likely ? Optional.of(Cause.DECOMPOSED_PATTERN.about("a pattern")) : Optional.empty();
  }

  private static boolean hasAny(String text, BitSet characters) {
    return !characters.isEmpty() && text.codePoints().anyMatch(characters::get);
  }
}
