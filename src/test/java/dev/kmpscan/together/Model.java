package dev.kmpscan.together;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the manual says that a run over a corpus reports. The model uses none of the product's code,
 * and its summaries are counted from its rows.
 */
final class Model {
  private final Search search;
  private final NaiveMatcher matcher;
  private final List<PatternList.Item> items;
  private final boolean hasLabels;
  private final NaiveScores scores;
  private final List<Row> matches = new ArrayList<>();

  /** The row that {@code --whole} gives for each match, without its labels. */
  private final Map<Row, Row> wholes = new IdentityHashMap<>();

  Model(
      Search search,
      PatternList patterns,
      String directory,
      List<StoredFile> files,
      Earlier earlier) {
    this.search = search;
    hasLabels = patterns.hasLabels;
    items =
        patterns.items.stream()
            .filter(item -> item.isHex() || NaiveMatcher.isLongEnough(search, item.text()))
            .toList();
    matcher = new NaiveMatcher(search, items);
    long before = 0;
    for (StoredFile file : files.stream().sorted(Comparator.comparing(StoredFile::name)).toList()) {
      int reported = reported(file, earlier);
      for (StoredFile.Content content : file.contents()) {
        NaiveScan scan = new NaiveScan(search, matcher, content.bytes());
        for (NaiveScan.Match match : scan.matches()) {
          Map<String, Object> cells = match.cells();
          cells.put("path", directory + "/" + file.name());
          cells.put("member", content.member());
          cells.put("global_offset", before + match.start());
          String pattern = (String) cells.get("pattern");
          if (match.end() > reported || !earlier.patterns().contains(pattern)) {
            matches.add(new Row(List.of(before + match.start(), before + match.end()), cells));
            wholes.put(matches.get(matches.size() - 1), wholeRow(cells, scan.wholeCells(match)));
          }
        }
        before += content.bytes().length;
      }
    }
    scores = new NaiveScores(search, matcher, items, matches);
    matches.removeIf(match -> scores.labelsOf(match).isEmpty());
  }

  boolean hasMatches() {
    return !matches.isEmpty();
  }

  /** The start and the end of each line or record of a file that has a match. */
  @SuppressWarnings("unchecked")
  Set<List<Integer>> dropsOf(StoredFile file) {
    return wholeRows().stream()
        .filter(row -> row.cells().get("path").toString().endsWith("/" + file.name()))
        .map(row -> (List<Integer>) row.cells().get("extent"))
        .collect(Collectors.toSet());
  }

  Set<String> patterns() {
    return matcher.labels.keySet();
  }

  List<Row> rows(Question question) {
    List<String> columns = question.columns;
    return switch (question.goal) {
      case ROWS -> columns.contains("label") ? labelled() : matches;
      case WHOLE -> wholeRows();
      case BY_PAIR -> scores.pairs(matches);
      case FILES, BY_FILE, BY_RECORD -> counts(matches, columns, Stream.of());
      case BY_PATTERN -> counts(matches, columns, matcher.labels.keySet().stream());
      case BY_LABEL -> counts(labelled(), columns, items.stream().map(PatternList.Item::label));
    };
  }

  /** Matches that end up to this offset were reported by the earlier run. */
  private int reported(StoredFile file, Earlier earlier) {
    for (StoredFile old : earlier.startsOf(file)) {
      byte[] searched = old.contents().get(0).bytes();
      if (old == file || Arrays.equals(searched, file.contents().get(0).bytes())) {
        return Integer.MAX_VALUE;
      }
      if (search.records.resume()) {
        return new NaiveScan(search, matcher, searched).searched();
      }
    }
    return 0;
  }

  private static Row wholeRow(Map<String, Object> ofMatch, Map<String, Object> cells) {
    Stream.of("path", "member", "record", "id")
        .filter(ofMatch::containsKey)
        .forEach(column -> cells.put(column, ofMatch.get(column)));
    Object place = List.of(cells.get("path"), cells.get("member"), cells.get("start"));
    return new Row(place, cells);
  }

  private List<Row> wholeRows() {
    Map<Object, Row> firsts = new LinkedHashMap<>();
    Map<Object, Set<Object>> names = new HashMap<>();
    for (Row match : matches) {
      Row whole = wholes.get(match);
      firsts.putIfAbsent(whole.place(), whole);
      names
          .computeIfAbsent(whole.place(), unused -> new TreeSet<>())
          .addAll(hasLabels ? scores.labelsOf(match) : List.of(match.cells().get("pattern")));
    }
    return firsts.values().stream().map(row -> row.with("labels", names.get(row.place()))).toList();
  }

  private List<Row> labelled() {
    List<Row> rows = new ArrayList<>();
    for (Row match : matches) {
      for (String label : scores.labelsOf(match)) {
        rows.add(match.with("label", label));
      }
    }
    return rows;
  }

  /** Groups rows by the columns but {@code count}. Those of {@code listed} are there even at 0. */
  private static List<Row> counts(List<Row> rows, List<String> columns, Stream<String> listed) {
    Map<Map<String, Object>, Integer> counts = new LinkedHashMap<>();
    listed.forEach(name -> counts.put(Map.of(columns.get(0), name), 0));
    for (Row row : rows) {
      Map<String, Object> group = new HashMap<>(row.cells());
      group.keySet().retainAll(columns);
      counts.merge(group, 1, Integer::sum);
    }
    return counts.entrySet().stream()
        .map(group -> new Row(group.getKey(), group.getKey()).with("count", group.getValue()))
        .toList();
  }
}
