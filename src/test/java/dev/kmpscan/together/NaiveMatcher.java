package dev.kmpscan.together;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What docs/patterns.md calls a match, found by trying each pattern at each character. */
final class NaiveMatcher {
  /** A match, from and to an index of the characters. */
  record Span(String pattern, String strand, int from, int to, int mismatches) {
    Span(String pattern, String strand, int from, int to) {
      this(pattern, strand, from, to, 0);
    }
  }

  private static final Pattern WORD_CHARACTER = Pattern.compile("(?U)\\w");
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}\\p{Nd}]+");
  private static final String CJK = "[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}]";
  private static final Pattern CJK_WORD =
      Pattern.compile(CJK + "|[\\p{L}\\p{M}\\p{Nd}&&[^" + CJK + "]]+");
  private static final int LONGEST_GAP = 256;
  private static final String CODES = "ACGTURYSWKMBDHVNI";
  private static final String COMPLEMENTS = "TGCAAYRSWMKVHDBNN";
  private static final List<String> BASES =
      List.of("A C G TU TU AG CTU CG ATU GTU AC CGTU AGTU ACTU ACG ACGTU ACGTU".split(" "));

  /** The labels of each value of the column {@code pattern}, both in the order given. */
  final Map<String, Set<String>> labels = new LinkedHashMap<>();

  final Set<String> hexPatterns = new LinkedHashSet<>();

  private final Search search;

  NaiveMatcher(Search search, List<PatternList.Item> items) {
    this.search = search;
    for (PatternList.Item item : items) {
      if (item.isHex()) {
        hexPatterns.add(item.text());
      }
      boolean isWhole = item.isHex() || search.ngram == 0;
      for (String pattern : isWhole ? List.of(item.text()) : ngrams(item.text())) {
        labels.computeIfAbsent(pattern, key -> new LinkedHashSet<>()).add(item.label());
      }
    }
  }

  /** The matches of the patterns of text. */
  Set<Span> find(List<Letter> letters) {
    int[] text = letters.stream().mapToInt(letter -> compared(letter.codePoint())).toArray();
    List<Span> words = search.comparesWords() ? words(Letter.text(letters)) : List.of();
    Set<Span> spans = new LinkedHashSet<>();
    for (String pattern : labels.keySet()) {
      if (hexPatterns.contains(pattern)) {
        continue;
      }
      if (search.indicators) {
        spans.addAll(new NaiveIndicators(letters, search.ignoreCase).find(pattern));
        continue;
      }
      for (String spelling : search.ngram > 0 ? Set.of(pattern) : spell(pattern)) {
        if (search.comparesWords()) {
          findPhrase(pattern, wordsOf(spelling), words, spans);
        } else {
          findLiteral(pattern, "+", spelling, text, spans);
        }
        if (search.bothStrands) {
          findLiteral(pattern, "-", reverseComplement(spelling), text, spans);
        }
      }
    }
    spans.removeIf(
        span ->
            search.word
                && (isWordCharacter(letters, span.from() - 1)
                    || isWordCharacter(letters, span.to())));
    return spans;
  }

  /** Whether {@code --min-words} lets a pattern of text stay. */
  static boolean isLongEnough(Search search, String pattern) {
    return new NaiveMatcher(search, List.of()).wordsOf(pattern).size() >= search.minWords;
  }

  static boolean isWordCharacter(List<Letter> letters, int index) {
    return index >= 0
        && index < letters.size()
        && WORD_CHARACTER.matcher(Character.toString(letters.get(index).codePoint())).matches();
  }

  Set<String> spell(String pattern) {
    Set<String> spellings = new LinkedHashSet<>(List.of(pattern));
    if (search.normalize) {
      spellings.add(Normalizer.normalize(pattern, Normalizer.Form.NFC));
      spellings.add(Normalizer.normalize(pattern, Normalizer.Form.NFD));
    }
    return spellings;
  }

  private void findLiteral(
      String pattern, String strand, String spelling, int[] text, Set<Span> spans) {
    int[] wanted = spelling.codePoints().map(this::compared).toArray();
    for (int from = 0; from + wanted.length <= text.length; from++) {
      int mismatches = 0;
      for (int i = 0; i < wanted.length && mismatches <= search.mismatches; i++) {
        mismatches += accepts(wanted[i], text[from + i]) ? 0 : 1;
      }
      if (mismatches <= search.mismatches) {
        spans.add(new Span(pattern, strand, from, from + wanted.length, mismatches));
      }
    }
  }

  private boolean accepts(int wanted, int found) {
    if (!search.iupac) {
      return wanted == found;
    }
    String bases = BASES.get(CODES.indexOf(Character.toUpperCase(wanted)));
    return bases.indexOf(Character.toUpperCase(found)) >= 0
        && Character.isUpperCase(wanted) == Character.isUpperCase(found);
  }

  private static void findPhrase(
      String pattern, List<String> wanted, List<Span> words, Set<Span> spans) {
    for (int first = 0; first + wanted.size() <= words.size(); first++) {
      List<Span> run = words.subList(first, first + wanted.size());
      boolean same = true;
      for (int i = 0; same && i < run.size(); i++) {
        int gap = i == 0 ? 0 : run.get(i).from() - run.get(i - 1).to();
        same = run.get(i).pattern().equals(wanted.get(i)) && gap <= LONGEST_GAP;
      }
      if (same) {
        spans.add(new Span(pattern, "+", run.get(0).from(), run.get(run.size() - 1).to()));
      }
    }
  }

  private List<String> ngrams(String pattern) {
    List<String> ngrams = new ArrayList<>();
    for (String spelling : spell(pattern)) {
      List<String> words = wordsOf(spelling);
      int length = Math.min(search.ngram, words.size());
      for (int first = 0; first + length <= words.size(); first++) {
        ngrams.add(String.join(" ", words.subList(first, first + length)));
      }
    }
    return ngrams;
  }

  List<String> wordsOf(String text) {
    return words(text).stream().map(Span::pattern).toList();
  }

  /** Each word as a span whose pattern is the word, folded. */
  private List<Span> words(String text) {
    List<Span> words = new ArrayList<>();
    for (MatchResult word : (search.cjkWords ? CJK_WORD : WORD).matcher(text).results().toList()) {
      int[] folded = word.group().codePoints().map(NaiveMatcher::fold).toArray();
      int from = text.codePointCount(0, word.start());
      words.add(new Span(new String(folded, 0, folded.length), "+", from, from + folded.length));
    }
    return words;
  }

  private int compared(int codePoint) {
    return search.ignoreCase ? fold(codePoint) : codePoint;
  }

  private static int fold(int codePoint) {
    return Character.toLowerCase(Character.toUpperCase(codePoint));
  }

  static String reverseComplement(String bases) {
    return new StringBuilder(bases)
        .reverse()
        .chars()
        .mapToObj(
            base -> {
              int code = CODES.indexOf(Character.toUpperCase(base));
              char other = code < 0 ? (char) base : COMPLEMENTS.charAt(code);
              return Character.toString(
                  Character.isUpperCase(base) ? other : Character.toLowerCase(other));
            })
        .collect(Collectors.joining());
  }
}
