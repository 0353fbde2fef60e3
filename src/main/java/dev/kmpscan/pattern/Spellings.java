package dev.kmpscan.pattern;

import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.text.CaseFolding;
import dev.kmpscan.text.Encoding;
import dev.kmpscan.text.Nucleotides;
import dev.kmpscan.text.Phrases;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Gives the keys, or byte strings, that are searched for a text pattern. A pattern of raw bytes has
 * none here.
 */
public record Spellings(Patterns patterns, Options options) {
  /** The text, and with {@code --normalize} its other normal forms. */
  static Stream<String> forms(String text, Options options) {
    if (!options.get(ScanOptions.NORMALIZE)) {
      return Stream.of(text);
    }
    return Stream.of(
            text,
            Normalizer.normalize(text, Normalizer.Form.NFC),
            Normalizer.normalize(text, Normalizer.Form.NFD))
        .distinct();
  }

  /** The keys in UTF-8 of each pattern, case-folded if case is ignored. */
  public IntFunction<List<byte[]>> utf8() {
    UnaryOperator<String> fold =
        options.get(ScanOptions.IGNORE_CASE) ? CaseFolding::fold : UnaryOperator.identity();
    if (options.get(ScanOptions.BOTH_STRANDS)) {
      // Both keys are kept even if they are equal, because a palindrome matches on each strand.
      return pattern ->
          bytes(
              Stream.of(
                      patterns.text(pattern), Nucleotides.reverseComplement(patterns.text(pattern)))
                  .map(fold));
    }
    if (options.get(ScanOptions.IGNORE_CASE) || options.get(ScanOptions.NORMALIZE)) {
      return pattern -> bytes(forms(pattern).map(fold).distinct());
    }
    return pattern -> patterns.isRaw(pattern) ? List.of() : List.of(patterns.values().get(pattern));
  }

  /** Returns the pattern's forms in this encoding, without those that it cannot represent. */
  public List<byte[]> encoded(int pattern, Encoding encoding) {
    return forms(pattern).flatMap(text -> encoding.encode(text).stream()).toList();
  }

  /**
   * Returns the pattern's words, with a space on both sides of each. N-grams were already added in
   * all their normal forms.
   */
  public List<byte[]> words(int pattern) {
    Stream<String> forms =
        options.has(ScanOptions.NGRAM) ? forms(pattern).limit(1) : forms(pattern);
    return bytes(
        forms
            .map(form -> Phrases.words(form, options.get(ScanOptions.CJK_WORDS)))
            .filter(words -> !words.isEmpty())
            .distinct()
            .map(words -> " " + words + " "));
  }

  private Stream<String> forms(int pattern) {
    return patterns.isRaw(pattern) ? Stream.empty() : forms(patterns.text(pattern), options);
  }

  private static List<byte[]> bytes(Stream<String> texts) {
    return texts.map(text -> text.getBytes(StandardCharsets.UTF_8)).toList();
  }
}
