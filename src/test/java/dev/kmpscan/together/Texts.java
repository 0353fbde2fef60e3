package dev.kmpscan.together;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Draws patterns and values from one small alphabet, so that matches are many and overlap. */
final class Texts {
  /**
   * Letters whose cases, normal forms or encodings differ in length, or that hold an ASCII byte.
   */
  private static final List<List<String>> RARE_LETTERS =
      List.of(
          List.of("A", "B"),
          List.of("é", "É", "e\u0301"),
          List.of("k", "\u212a"),
          List.of("ß", "ẞ"),
          List.of("ж", "Ж"),
          List.of("𐐀", "𐐨"),
          List.of("ヂ", "😀"));

  private static final List<String> GAPS = List.of(" ", "\n", "\r\n", "_", "\"", "\\", "/", ", ");

  final List<String> patterns = new ArrayList<>();

  private final Dice dice;
  private final Search search;
  private final List<String> alphabet = new ArrayList<>();
  private final List<String> gaps = new ArrayList<>();

  Texts(Dice dice, Search search) {
    this.dice = dice;
    this.search = search;
    if (search.records.areSequences()) {
      String bases = dice.pick("bases", "AT", "ACGT", "AAC", "ATat", "AATTU");
      alphabet.addAll(List.of(bases.split("")));
      gaps.addAll(List.of("-", "N"));
    } else if (search.indicators) {
      Stream.generate(() -> dice.any(NaiveIndicators.PIECES)).limit(6).forEach(alphabet::add);
      gaps.addAll(NaiveIndicators.GAPS);
    } else {
      alphabet.addAll(List.of("a", "a", "b"));
      if (dice.chance("accents", search.normalize ? 80 : 20)) {
        alphabet.addAll(RARE_LETTERS.get(1));
      } else if (!dice.oneIn(4)) {
        alphabet.addAll(dice.any(RARE_LETTERS));
      }
      alphabet.addAll(search.cjkWords ? List.of("ヂ", "中") : List.of());
      gaps.addAll(List.of(" ", dice.any(GAPS), dice.any(GAPS)));
    }
    int count = dice.oneIn(50) ? 140 : dice.pick("patterns", 1, 1, 1, 2, 3, 5, 12);
    while (patterns.size() < count) {
      patterns.add(
          search.records.areSequences()
              ? motif()
              : search.indicators ? dice.any(NaiveIndicators.PATTERNS) : phrase());
    }
    if (search.minWords > 0) {
      patterns.add(0, search.indicators ? "a b" : "b a");
    }
  }

  String letters(int least, int most) {
    StringBuilder letters = new StringBuilder();
    for (int left = dice.between(least, most); left > 0; left--) {
      letters.append(dice.any(alphabet));
    }
    return letters.toString();
  }

  /** Up to this many pieces: letters, gaps, and patterns in one spelling or another. */
  String value(int most) {
    StringBuilder value = new StringBuilder();
    for (int left = dice.between(0, most); left > 0; left--) {
      value.append(dice.oneIn(3) ? respelled(dice.any(patterns)) : letters(1, 3));
      if (dice.oneIn(search.records.areSequences() && !search.word ? 12 : 2)) {
        value.append(dice.any(gaps));
      }
    }
    return value.toString();
  }

  /** ASCII that no pattern has. It makes a file long without adding rows. */
  String filler(int length) {
    StringBuilder filler = new StringBuilder();
    while (filler.length() < length) {
      filler.append("xxxyyz".charAt(dice.below(6)));
    }
    return filler.toString();
  }

  private String phrase() {
    StringBuilder phrase = new StringBuilder(letters(1, dice.oneIn(8) ? 12 : 3));
    for (int left = dice.below(search.comparesWords() ? 4 : 2); left > 0; left--) {
      phrase.append(dice.any(gaps)).append(letters(0, 2));
    }
    boolean lacksWord =
        search.comparesWords() && phrase.codePoints().noneMatch(Character::isLetter);
    return lacksWord ? phrase + "a" : phrase.toString();
  }

  private String motif() {
    // The manual does not say whether the other strand of a pattern with U has T or U.
    int least = search.mismatches == 0 ? 1 : 2 * (search.mismatches + 1);
    String bases =
        letters(least, least + (dice.oneIn(4) ? 13 : 4)).replace('U', search.iupac ? 'U' : 'T');
    StringBuilder motif = new StringBuilder(bases);
    for (int left = search.iupac ? dice.below(4) : 0; left > 0; left--) {
      motif.setCharAt(dice.below(motif.length()), "NNIRYSWKMBDHV".charAt(dice.below(13)));
    }
    return motif.toString();
  }

  private String respelled(String pattern) {
    if (search.records.areSequences()) {
      return dice.oneIn(4) ? pattern : pattern.replaceAll("[NIRWMDHV]", "A");
    }
    return switch (dice.below(8)) {
      case 0 -> pattern.toUpperCase(Locale.ROOT);
      case 1 -> Normalizer.normalize(pattern, Normalizer.Form.NFD);
      case 2 -> Normalizer.normalize(pattern, Normalizer.Form.NFC);
      // The longest gap between two words of a phrase is 256 characters.
      case 3 -> pattern.replace(" ", " ".repeat(dice.oneIn(8) ? dice.between(255, 258) : 2));
      default -> pattern;
    };
  }
}
