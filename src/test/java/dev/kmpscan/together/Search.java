package dev.kmpscan.together;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The drawn options that decide what matches. All commands of a draw share them. */
final class Search {
  final List<String> arguments = new ArrayList<>();
  final Records records;
  final Charset encoding;
  final boolean archives;
  final boolean ignoreCase;
  final boolean word;
  final boolean normalize;
  final boolean wide;
  final boolean loose;
  final boolean cjkWords;
  final boolean bothStrands;
  final boolean iupac;
  final boolean circular;
  final boolean hex;
  final boolean indicators;
  final boolean recordPath;

  /** Zero without {@code --ngram}. */
  final int ngram;

  /** Zero without these options. */
  final int minWords;

  final int mismatches;

  final double minCoverage;

  final List<String> fields = new ArrayList<>();
  final String idField;

  private final Dice dice;
  private final Refusals refusals;
  private final boolean mayBeRefused;

  Search(Dice dice, Refusals refusals) {
    this.dice = dice;
    this.refusals = refusals;
    mayBeRefused = dice.oneIn(25);
    records = dice.oneIn(5) ? Records.NONE : dice.pick("--records", Records.values());
    if (records != Records.NONE) {
      arguments.add("--records=" + records.name().toLowerCase(Locale.ROOT));
    }
    encoding = drawEncoding();
    archives = draw("--archives", 25);
    ignoreCase = draw("-i", 35);
    word = draw("-w", 20);
    normalize = draw("--normalize", 20);
    wide = draw("--wide", 25);
    loose = draw("--loose", 15);
    int words = dice.between(1, 3);
    ngram = draw("--ngram=" + words, records == Records.NONE ? 15 : 35) ? words : 0;
    minWords = draw("--min-words=2", 10) ? 2 : 0;
    double share = dice.any(List.of(0.3, 0.5, 0.75, 1.0));
    minCoverage = draw("--min-coverage=" + share, 50) ? share : 0;
    cjkWords = draw("--cjk-words", 30);
    bothStrands = draw("--both-strands", 40);
    iupac = draw("--iupac", 35);
    int substitutions = dice.between(1, 3);
    mismatches = draw("--mismatches=" + substitutions, 35) ? substitutions : 0;
    circular = draw("--circular", 35);
    hex = draw("--hex=00ff", 20);
    indicators = draw("--indicators", 20);
    recordPath = draw("--record-path=Records[]", 30);
    for (String field : List.of("text", "meta", "meta.title", "messages[].content")) {
      if (draw("--field=" + field, 20)) {
        fields.add(field);
      }
    }
    idField = draw("--id-field=meta.key", 30) ? "meta.key" : "id";
  }

  boolean allowsScores() {
    return ngram > 0 && records != Records.NONE;
  }

  boolean comparesWords() {
    return loose || ngram > 0;
  }

  private Charset drawEncoding() {
    if (!dice.chance("--encoding", 25)) {
      return StandardCharsets.UTF_8;
    }
    String name =
        dice.pick(
            "encoding", "ISO-8859-1", "KOI8-R", "Shift_JIS", "UTF-16LE", "UTF-16BE", "UTF-32LE");
    arguments.add("--encoding=" + name);
    return Charset.forName(name);
  }

  /** Adds an option by chance. Only a few draws take one that the manual refuses here. */
  private boolean draw(String argument, int percent) {
    arguments.add(argument);
    boolean taken =
        (mayBeRefused || !refusals.refuses(arguments))
            && dice.chance(argument.split("=")[0], percent);
    if (!taken) {
      arguments.remove(argument);
    }
    return taken;
  }
}
