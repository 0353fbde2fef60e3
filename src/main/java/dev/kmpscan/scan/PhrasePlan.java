package dev.kmpscan.scan;

import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.pattern.HeapLimit;
import dev.kmpscan.pattern.KeySet;
import dev.kmpscan.pattern.NgramIndex;
import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.pattern.Spellings;
import dev.kmpscan.scan.buffer.PhraseFilter;
import dev.kmpscan.scan.buffer.WordRewriter;
import dev.kmpscan.text.Encoding;
import dev.kmpscan.text.Phrases;
import dev.kmpscan.text.TextView;
import java.io.Serializable;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * For {@code --loose} and {@code --ngram}.
 *
 * @param keys of the patterns that are not among the n-grams
 */
record PhrasePlan(
    @Nullable KeySet keys,
    @Nullable NgramIndex ngrams,
    PhraseFilter filter,
    boolean splitsCjk,
    int longestMatch)
    implements KeyPlan, Serializable {

  static PhrasePlan of(Patterns patterns, Options options, HeapLimit heap) {
    NgramIndex ngrams =
        options
            .find(ScanOptions.NGRAM)
            .map(words -> new NgramIndex(patterns, words.intValue()))
            .orElse(null);
    Spellings spellings = new Spellings(patterns, options);
    int[] longest = {
      ngrams == null ? 1 : patterns.values().longest() + (ngrams.words() - 1) * Phrases.LONGEST_GAP
    };
    IntFunction<List<byte[]>> words =
        pattern -> {
          List<byte[]> keys =
              ngrams != null && ngrams.holds(pattern) ? List.of() : spellings.words(pattern);
          keys.forEach(key -> longest[0] = Math.max(longest[0], mostCharacters(key)));
          return keys;
        };
    KeySet keys = KeySet.of(patterns.size(), words, heap).orElse(null);
    boolean splitsCjk = options.get(ScanOptions.CJK_WORDS);
    PhraseFilter filter =
        ngrams != null
            ? PhraseFilter.ofNgrams(patterns.joinedTexts().toList(), ngrams.words(), splitsCjk)
            : PhraseFilter.ofPhrases(
                IntStream.range(0, patterns.size())
                    .mapToObj(spellings::words)
                    .flatMap(List::stream)
                    .toList(),
                splitsCjk);
    return new PhrasePlan(keys, ngrams, filter, splitsCjk, longest[0] * Encoding.LONGEST_CHARACTER);
  }

  @Override
  public boolean readsCharacters() {
    return true;
  }

  @Override
  public List<KeyCursor> open(TextView view) {
    WordRewriter words = new WordRewriter(filter, splitsCjk);
    return Stream.concat(
            Stream.ofNullable(keys).map(all -> new HitCursor(all, view, true, words)),
            Stream.ofNullable(ngrams).map(all -> new NgramCursor(all, view, words)))
        .toList();
  }

  /** The spaces at a key's ends are no part of a match. */
  private static int mostCharacters(byte[] key) {
    long gaps = IntStream.range(1, key.length - 1).filter(i -> key[i] == Phrases.GAP).count();
    return key.length + (int) gaps * Phrases.LONGEST_GAP;
  }
}
