package dev.kmpscan.together;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What docs/decontamination.md calls a pair, worked out from the model's rows of matches. */
final class NaiveScores {
  private final Search search;
  private final NaiveMatcher matcher;
  private final List<PatternList.Item> items;

  /** The n-grams that each record has. */
  private final Map<Object, Set<String>> found = new HashMap<>();

  NaiveScores(
      Search search, NaiveMatcher matcher, List<PatternList.Item> items, List<Row> matches) {
    this.search = search;
    this.matcher = matcher;
    this.items = items;
    for (Row match : matches) {
      found
          .computeIfAbsent(recordOf(match), unused -> new HashSet<>())
          .add((String) match.cells().get("pattern"));
    }
  }

  /** The labels for which a match counts. */
  List<String> labelsOf(Row match) {
    return matcher.labels.get((String) match.cells().get("pattern")).stream()
        .filter(label -> search.minCoverage == 0 || coverage(match, label) >= search.minCoverage)
        .toList();
  }

  List<Row> pairs(List<Row> matches) {
    List<String> labels = items.stream().map(PatternList.Item::label).distinct().toList();
    Map<Object, Map<Integer, Row>> byRecord = new LinkedHashMap<>();
    for (Row match : matches) {
      for (String label : labelsOf(match)) {
        List<String> own =
            matcher.labels.keySet().stream()
                .filter(ngram -> matcher.labels.get(ngram).contains(label))
                .toList();
        Row pair =
            new Row(List.of(recordOf(match), label), match.cells())
                .with("label", label)
                .with("ngrams", own.stream().filter(found.get(recordOf(match))::contains).count())
                .with("label_ngrams", own.size())
                .with("coverage", coverage(match, label));
        byRecord
            .computeIfAbsent(recordOf(match), unused -> new TreeMap<>())
            .put(labels.indexOf(label), pair);
      }
    }
    return byRecord.values().stream().flatMap(pairs -> pairs.values().stream()).toList();
  }

  private double coverage(Row match, String label) {
    int words = 0;
    int covered = 0;
    for (PatternList.Item item : items) {
      if (item.label().equals(label)) {
        words += matcher.wordsOf(item.text()).size();
        covered += coveredWords(item.text(), found.get(recordOf(match)));
      }
    }
    return (double) covered / words;
  }

  private int coveredWords(String text, Set<String> ngrams) {
    BitSet covered = new BitSet();
    for (String spelling : matcher.spell(text)) {
      List<String> words = matcher.wordsOf(spelling);
      int scale = matcher.wordsOf(text).size();
      int length = Math.min(search.ngram, words.size());
      for (int first = 0; first + length <= words.size(); first++) {
        if (ngrams.contains(String.join(" ", words.subList(first, first + length)))) {
          covered.set(
              first * scale / words.size(),
              -Math.floorDiv(-(first + length) * scale, words.size()));
        }
      }
    }
    return covered.cardinality();
  }

  private static Object recordOf(Row match) {
    return Stream.of("path", "member", "record").map(match.cells()::get).toList();
  }
}
