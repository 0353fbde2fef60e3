package dev.kmpscan.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** What people search for, and how a seed draws a list of it from a text. */
enum PatternKind {
  NAMES("\\b\\p{Lu}\\p{Ll}{4,11}\\b"),
  FULL_NAMES("\\b\\p{Lu}\\p{Ll}{3,11} \\p{Lu}\\p{Ll}{3,11}\\b"),
  HAN_NAMES("\\p{IsHan}{3}"),
  LATIN_NAMES("\\b[A-Z][a-z]{4,11}\\b"),
  SHORT_WORDS("\\b\\p{Ll}{3,5}\\b"),
  WORDS("\\b\\p{Ll}{4,}\\b"),
  PHRASES("\\b\\p{Ll}+ \\p{Ll}+ \\p{Ll}+ \\p{Ll}+\\b"),
  BARCODES("[ACGT]{16}"),
  ADDRESSES("\\b\\d+\\.\\d+\\.\\d+\\.[1-9]\\d*\\b"),
  DOMAINS("\\b[a-z]+\\.(com|org|net|io|de|ru)\\b"),
  DIGESTS("\\b[0-9a-f]{32}\\b"),
  INDICATORS(ADDRESSES.shape + "|" + DOMAINS.shape + "|" + DIGESTS.shape);

  /** Patterns are drawn from this much of a text's head. */
  private static final int HEAD = 2_000_000;

  private final String shape;

  PatternKind(String shape) {
    this.shape = shape;
  }

  String title() {
    return name()
        .toLowerCase(Locale.ROOT)
        .replace('_', ' ')
        .replace("han ", "")
        .replace("latin", "Latin");
  }

  /** Distinct in any case. Of a watch list, a tenth is from the text and the rest is made up. */
  List<String> draw(int count, Corpus corpus, Random random) throws IOException {
    List<String> words = Corpus.dictionary();
    List<Supplier<String>> makers =
        List.of(
            () -> Corpus.address(random),
            () -> Corpus.domain(random, words),
            () -> Corpus.digest(random));
    List<Supplier<String>> madeUp =
        switch (this) {
          case ADDRESSES -> makers.subList(0, 1);
          case DOMAINS -> makers.subList(1, 2);
          case DIGESTS -> makers.subList(2, 3);
          case INDICATORS -> makers;
          default -> List.of();
        };
    Set<String> drawn = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    List<String> found = found(corpus);
    Collections.shuffle(found, random);
    for (int i = 0; drawn.size() < (madeUp.isEmpty() ? count : 1 + count / 10); i++) {
      drawn.add(found.get(i));
    }
    while (drawn.size() < count) {
      drawn.add(madeUp.get(random.nextInt(madeUp.size())).get());
    }
    return List.copyOf(drawn);
  }

  private List<String> found(Corpus corpus) throws IOException {
    try (InputStream in = Files.newInputStream(corpus.file())) {
      return new ArrayList<>(
          Pattern.compile(shape, Pattern.UNICODE_CHARACTER_CLASS)
              .matcher(new String(in.readNBytes(HEAD), StandardCharsets.UTF_8))
              .results()
              .map(MatchResult::group)
              .distinct()
              .toList());
    }
  }
}
