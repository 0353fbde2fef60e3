package dev.kmpscan.together;

import dev.kmpscan.testing.Bytes;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The model's matches in the content of one file or member, with their columns. */
final class NaiveScan {
  /** A match, by its bytes in the content. */
  record Match(int start, int end, Map<String, Object> cells) {}

  static final int SNIPPET = 3;
  private static final int LINE_CONTEXT = 200;

  private final Search search;
  private final NaiveMatcher matcher;
  private final byte[] bytes;
  private final List<Letter> letters;

  /** For each offset, the index of the character that holds it. */
  private final int[] indexAt;

  private final int[] lineAt;

  /** Keyed so that a match which is found in two ways counts once. */
  private final Map<List<Object>, Match> matches = new LinkedHashMap<>();

  NaiveScan(Search search, NaiveMatcher matcher, byte[] bytes) {
    this.search = search;
    this.matcher = matcher;
    this.bytes = bytes;
    boolean isParquet = search.records == Records.PARQUET;
    letters = Letter.decode(bytes, isParquet ? StandardCharsets.UTF_8 : search.encoding);
    indexAt = new int[bytes.length + 1];
    lineAt = new int[bytes.length + 1];
    for (int at = 0, index = 0, line = 1; at <= bytes.length; at++) {
      index += index < letters.size() && letters.get(index).end() == at ? 1 : 0;
      indexAt[at] = index;
      lineAt[at] = line;
      line += startsCharacter(at) && letters.get(index).codePoint() == '\n' ? 1 : 0;
    }
  }

  List<Match> matches() {
    for (Value value : values()) {
      Value searched = search.circular ? twoTurnsOf(value) : value;
      matcher.find(searched.letters()).stream()
          .filter(span -> span.from() < value.letters().size())
          .forEach(span -> add(searched, span));
    }
    matcher.hexPatterns.forEach(this::findBytes);
    return matches.values().stream()
        .sorted(Comparator.comparingInt(Match::start).thenComparingInt(Match::end))
        .toList();
  }

  long linesOrRecords() {
    if (search.records == Records.NONE) {
      return Letter.text(letters).split("\n", -1).length
          - (letters.isEmpty() || Letter.text(letters).endsWith("\n") ? 1 : 0);
    }
    return values().stream().map(value -> value.cells().get("record")).distinct().count();
  }

  /** The offset up to which a run over this content has reported all matches. */
  int searched() {
    if (search.records == Records.NONE || search.records == Records.FASTA) {
      return bytes.length;
    }
    return values().stream()
        .flatMap(value -> value.letters().stream())
        .mapToInt(Letter::end)
        .max()
        .orElse(0);
  }

  /** In the file, the letters of the second turn end where the sequence does. */
  private static Value twoTurnsOf(Value sequence) {
    List<Letter> once = sequence.letters();
    List<Letter> twice = new ArrayList<>(once);
    once.forEach(
        letter -> twice.add(new Letter(letter.codePoint(), 0, once.get(once.size() - 1).end())));
    return new Value(twice, sequence.cells());
  }

  private List<Value> values() {
    if (search.records != Records.NONE) {
      return search.records.areSequences()
          ? NaiveSequences.values(letters, search.records)
          : NaiveJson.values(letters, search);
    }
    List<Value> values = new ArrayList<>(List.of(new Value(letters, Map.of())));
    for (int from = 0; search.wide && from < 2; from++) {
      values.add(
          new Value(Letter.decode(bytes, from, StandardCharsets.UTF_16LE), Map.of(), "\n\0"));
    }
    return values;
  }

  private void add(Value value, NaiveMatcher.Span span) {
    List<Letter> text = value.letters();
    int from = span.from();
    int to = span.to();
    Map<String, Object> cells = new HashMap<>(value.cells());
    cells.put("position", from);
    cells.put("end_position", to);
    cells.put("before", Letter.text(text.subList(Math.max(0, from - SNIPPET), from)));
    cells.put("match", Letter.text(text.subList(from, to)));
    cells.put("after", Letter.text(text.subList(to, Math.min(text.size(), to + SNIPPET))));
    cells.put("line_text", lineText(value, from, to));
    cells.put("mismatches", span.mismatches());
    String match = Letter.text(text.subList(from, to));
    // The manual does not settle the other strand of RNA, or of what is no sequence.
    if (!match.matches("(?s).*[UIi].*")) {
      cells.put("site", span.strand().equals("+") ? match : NaiveMatcher.reverseComplement(match));
    }
    add(span.pattern(), span.strand(), text.get(from).start(), text.get(to - 1).end(), cells);
  }

  private void add(String pattern, String strand, int start, int end, Map<String, Object> cells) {
    cells.putAll(
        Map.of("pattern", pattern, "strand", strand, "offset", start, "length", end - start));
    cells.put("line", lineAt[start]);
    if (startsCharacter(start)) {
      cells.put("char_offset", indexAt[start]);
    }
    cells.computeIfAbsent(Value.WHOLE, line -> lineAround(start));
    matches.putIfAbsent(List.of(pattern, strand, start, end), new Match(start, end, cells));
  }

  /** The characters of the line that holds a byte, with its line feed. */
  private List<Letter> lineAround(int offset) {
    int from = indexAt[offset];
    while (from > 0 && letters.get(from - 1).codePoint() != '\n') {
      from--;
    }
    int to = from;
    while (to < letters.size() && (to == from || letters.get(to - 1).codePoint() != '\n')) {
      to++;
    }
    return letters.subList(from, to);
  }

  /** The cells of the row that {@code --whole} gives for a match. */
  Map<String, Object> wholeCells(Match match) {
    List<?> whole = (List<?>) match.cells().get(Value.WHOLE);
    int start = whole.isEmpty() ? bytes.length : ((Letter) whole.get(0)).start();
    Map<String, Object> cells = new HashMap<>(Map.of("start", start));
    boolean isLineOfJson = search.records == Records.JSONL || search.records == Records.PARQUET;
    List<?> extent = isLineOfJson ? lineAround(start) : whole;
    cells.put(
        "extent",
        List.of(start, extent.isEmpty() ? start : ((Letter) extent.get(extent.size() - 1)).end()));
    // A row of Parquet is written in another layout, and raw bytes may start inside a line feed.
    if (search.records != Records.PARQUET) {
      // In FASTQ a CR alone ends a line too, as in a file that is cut before its last LF.
      String lineEnd = search.records == Records.FASTQ ? "(\r?\n|\r)\\z" : "\r?\n\\z";
      cells.put(
          "text",
          Letter.text(whole.stream().map(Letter.class::cast).toList()).replaceFirst(lineEnd, ""));
    }
    if (search.records != Records.NONE || lineAt[start] == lineAt[match.start()]) {
      cells.put("line", lineAt[start]);
    }
    return cells;
  }

  private static String lineText(Value value, int from, int to) {
    List<Letter> text = value.letters();
    int start = from;
    while (start > Math.max(0, from - LINE_CONTEXT) && !value.endsLine(start - 1)) {
      start--;
    }
    int end = from;
    while (end < text.size() && !value.endsLine(end)) {
      end++;
    }
    boolean endsInCr = end > start && end < text.size() && text.get(end - 1).codePoint() == '\r';
    return Letter.text(text.subList(start, Math.min(to + LINE_CONTEXT, endsInCr ? end - 1 : end)));
  }

  private void findBytes(String hex) {
    byte[] wanted = HexFormat.of().parseHex(hex);
    for (int start : Bytes.naiveSearch(bytes, wanted)) {
      int end = start + wanted.length;
      if (!search.word || !(isInWord(start - 1) || isInWord(end))) {
        add(hex, "+", start, end, new HashMap<>());
      }
    }
  }

  /** Raw bytes may start or end inside a character, which is then next to them. */
  private boolean isInWord(int offset) {
    boolean isInMark = letters.isEmpty() || offset < letters.get(0).start();
    return !isInMark && NaiveMatcher.isWordCharacter(letters, indexAt[offset]);
  }

  private boolean startsCharacter(int offset) {
    return offset < bytes.length
        && indexAt[offset] < letters.size()
        && letters.get(indexAt[offset]).start() == offset;
  }
}
