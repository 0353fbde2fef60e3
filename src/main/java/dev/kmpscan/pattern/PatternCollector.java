package dev.kmpscan.pattern;

import dev.kmpscan.check.ListCheck;
import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.indicator.FeedLine;
import dev.kmpscan.indicator.Indicator;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.text.Ellipsis;
import dev.kmpscan.text.Phrases;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns the texts that a user gave into patterns, according to the options. */
final class PatternCollector {
  /**
   * A buffer must hold a whole match, which for this many words and their gaps can be a few
   * megabytes.
   */
  private static final int MOST_LOOSE_WORDS = 2000;

  private static final int LONGEST_SHOWN = 40;
  private static final String UNBROKEN_CJK =
      "is in Chinese or Japanese, whose words are not broken, so a match must be a whole run: try --cjk-words";

  final Options options;
  final PatternFields fields;
  private final Patterns.Builder patterns;
  private final NgramPlaces.@Nullable Builder places;
  private final SequencePatterns sequences;
  private final boolean keepsLabels;
  private final boolean tidies;
  private final boolean readsIndicators;
  private final int ngram;
  private final boolean splitsCjk;
  private final long minWords;
  private long tooShort;
  private long shortPhrases;
  private long wordless;

  /** The indicators of no known kind: how many there are, and the first. */
  private long plainTexts;

  private String firstPlainText = "";
  private final Set<String> warnedOf = new HashSet<>();

  /** Places need labels. */
  PatternCollector(Options options, boolean keepsLabels, NgramPlaces.@Nullable Builder places) {
    this.places = places;
    this.patterns = new Patterns.Builder(places);
    this.options = options;
    this.fields = new PatternFields(options);
    this.sequences = new SequencePatterns(options, this::warnOnce);
    this.keepsLabels = keepsLabels;
    this.ngram = options.find(ScanOptions.NGRAM).orElse(0L).intValue();
    this.splitsCjk = options.get(ScanOptions.CJK_WORDS);
    this.minWords = options.find(ScanOptions.MIN_WORDS).orElse(0L);
    this.tidies = options.tidiesPatterns();
    this.readsIndicators = options.get(ScanOptions.INDICATORS);
  }

  /**
   * The patterns in a line, a cell or an argument, after {@code --tidy-patterns} and {@code
   * --indicators}. A comment has none, and a line of a hosts file may have several.
   */
  List<String> patternsIn(String given) {
    String text = tidies ? Tidying.tidy(given) : given;
    if (tidies && text.isEmpty()) {
      return List.of();
    }
    return readsIndicators ? FeedLine.indicators(text) : List.of(text);
  }

  /** Takes a text that {@link #patternsIn} has given, from the list of this name. */
  void add(String text, String list, Supplier<String> label) {
    int words =
        minWords > 0 || options.comparesWords() ? Phrases.count(Phrases.words(text, splitsCjk)) : 0;
    if (options.comparesWords()) {
      checkScripts(text);
    }
    if (words < minWords) {
      tooShort++;
      return;
    }
    if (keepsLabels) {
      int id = patterns.label(label.get());
      if (places != null) {
        places.beginText(list, id, words);
      }
    }
    if (options.holdsSequences()) {
      sequences.check(text);
    }
    if (readsIndicators && Indicator.of(text).kind() == Indicator.Kind.TEXT) {
      firstPlainText = plainTexts++ == 0 ? Ellipsis.head(text, LONGEST_SHOWN) : firstPlainText;
    }
    if (options.comparesWords()) {
      addPhrase(text, words);
    } else {
      patterns.addText(text);
    }
  }

  /** Adds a pattern that was given as an argument, and so is its own label. */
  void addArgument(String given) {
    List<String> texts = patternsIn(given);
    if (texts.isEmpty()) {
      String option = readsIndicators ? "--indicators" : "--tidy-patterns";
      throw new UsageException(option + " leaves nothing of the pattern '" + given + "'");
    }
    for (String text : texts) {
      add(text, "arguments", () -> text);
      ListCheck.ofArgument(text).ifPresent(this::warn);
    }
  }

  void addBytes(byte[] bytes) {
    if (keepsLabels) {
      patterns.label(HexFormat.of().formatHex(bytes));
    }
    patterns.addBytes(bytes);
  }

  void warn(Warning warning) {
    patterns.warn(warning);
  }

  private void checkScripts(String text) {
    if (!splitsCjk && text.codePoints().anyMatch(Phrases::isCjk)) {
      warnOnce(UNBROKEN_CJK);
    }
    if (Phrases.hasUnbrokenScript(text)) {
      warnOnce(
          "is in a script without spaces, whose words are not broken, so a match must be a whole run: try it without --loose and --ngram");
    }
  }

  private void addPhrase(String text, int count) {
    if (ngram > 0) {
      Spellings.forms(text, options)
          .forEach(
              form -> addNgrams(Phrases.words(form, splitsCjk).getBytes(StandardCharsets.UTF_8)));
      wordless += count == 0 ? 1 : 0;
      shortPhrases += count > 0 && count < ngram ? 1 : 0;
    } else if (count == 0) {
      throw new UsageException(
          "the pattern '"
              + Ellipsis.head(text, LONGEST_SHOWN)
              + "' has no word for --loose to compare");
    } else if (count > MOST_LOOSE_WORDS) {
      throw new UsageException("a pattern has more than 2,000 words: try --ngram");
    } else {
      patterns.addText(text);
    }
  }

  private void addNgrams(byte[] words) {
    int[] ends =
        IntStream.rangeClosed(1, words.length)
            .filter(at -> at == words.length || words[at] == Phrases.GAP)
            .toArray();
    int length = Math.min(ngram, ends.length);
    for (int first = 0; length > 0 && first + length <= ends.length; first++) {
      int pattern =
          patterns.add(
              words, first == 0 ? 0 : ends[first - 1] + 1, ends[first + length - 1], false);
      if (places != null) {
        places.add(pattern, first, first + length, ends.length);
      }
    }
  }

  private void warnOnce(String cause) {
    if (warnedOf.add(cause)) {
      warn(Warning.hiding("a pattern", cause));
    }
  }

  Patterns build() {
    if (tooShort > 0) {
      String cause =
          String.format(
              Locale.ROOT, "patterns of fewer than %d words are dropped: %,d", minWords, tooShort);
      if (patterns.isEmpty()) {
        String advice = warnedOf.contains(UNBROKEN_CJK) ? "; try --cjk-words" : "";
        throw new UsageException("--min-words leaves nothing to search for: " + cause + advice);
      }
      warn(Warning.harmless("--min-words", cause));
    }
    if (shortPhrases > 0) {
      String cause = "patterns of fewer than " + ngram + " words are searched whole: ";
      warn(Warning.harmless("--ngram", cause + String.format(Locale.ROOT, "%,d", shortPhrases)));
    }
    if (wordless > 0) {
      String cause =
          String.format(Locale.ROOT, "patterns with no word cannot match: %,d", wordless);
      warn(Warning.hiding("--ngram", cause));
    }
    if (plainTexts > 0) {
      String cause =
          String.format(
              Locale.ROOT,
              "patterns that are no address, domain, URL or digest are searched as text: %,d, such as '%s'",
              plainTexts,
              firstPlainText);
      warn(Warning.harmless("--indicators", cause));
    }
    return patterns.build();
  }
}
