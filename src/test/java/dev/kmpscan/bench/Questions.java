package dev.kmpscan.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A made-up benchmark for a corpus, and a naive count of its n-grams there. */
record Questions(List<List<String>> documents, List<List<String>> items) {
  static final int WORDS_PER_ITEM = 62;

  /** One document in this many has an item. */
  private static final int RARITY = 1000;

  /**
   * A few items are copied from documents, and the others are words of the documents at random.
   *
   * @param withShort whether every third item has only 3 to 12 words
   */
  static Questions about(List<String> texts, int count, boolean withShort) {
    Random random = new Random(1);
    List<List<String>> documents = texts.stream().map(Questions::words).toList();
    List<List<String>> sources =
        new ArrayList<>(
            documents.stream().filter(words -> words.size() >= WORDS_PER_ITEM).toList());
    Collections.shuffle(sources, random);
    List<List<String>> items = new ArrayList<>();
    while (items.size() < count) {
      boolean isCopied = items.size() <= documents.size() / RARITY;
      int length = withShort && items.size() % 3 == 2 ? 3 + random.nextInt(10) : WORDS_PER_ITEM;
      items.add(
          isCopied
              ? sources.get(items.size()).subList(0, length)
              : Stream.generate(
                      () ->
                          sources
                              .get(random.nextInt(sources.size()))
                              .get(random.nextInt(WORDS_PER_ITEM)))
                  .limit(length)
                  .toList());
    }
    return new Questions(documents, items);
  }

  Path write() throws IOException {
    return Files.write(
        Benchmark.INPUTS.resolve("list"),
        items.stream().map(item -> String.join(" ", item)).toList());
  }

  /** For each document, the items of each n-gram that matches in it. */
  List<List<List<Integer>>> matches(int n) {
    Map<List<String>, List<Integer>> owners = new HashMap<>();
    for (int i = 0; i < items.size(); i++) {
      List<String> item = items.get(i);
      for (List<String> ngram : runs(item, Math.min(n, item.size())).distinct().toList()) {
        owners.computeIfAbsent(ngram, unused -> new ArrayList<>(1)).add(i);
      }
    }
    List<Integer> lengths =
        items.stream().map(item -> Math.min(n, item.size())).distinct().toList();
    return documents.stream()
        .map(
            words ->
                lengths.stream()
                    .flatMap(length -> runs(words, length))
                    .map(owners::get)
                    .filter(Objects::nonNull)
                    .toList())
        .toList();
  }

  long countMatches(int n) {
    return matches(n).stream().mapToLong(List::size).sum();
  }

  long countPairs(int n) {
    return matches(n).stream()
        .mapToLong(all -> all.stream().flatMap(List::stream).distinct().count())
        .sum();
  }

  private static Stream<List<String>> runs(List<String> words, int length) {
    return IntStream.rangeClosed(0, words.size() - length)
        .mapToObj(i -> words.subList(i, i + length));
  }

  private static List<String> words(String text) {
    return Stream.of(text.toLowerCase(Locale.ROOT).split("(?U)[^\\p{Alpha}\\p{M}\\d]+"))
        .filter(word -> !word.isEmpty())
        .toList();
  }
}
