package dev.kmpscan.check;

import dev.kmpscan.text.CaseFolding;
import java.io.Serializable;
import java.text.Normalizer;
import java.util.BitSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the patterns of text have in them that a file could spell in another way. */
public final class PatternTraits implements Serializable {
  private static final long serialVersionUID = 1;

  private static final Pattern NUCLEOTIDES = Pattern.compile("(?i)[ACGTURYSWKMBDHVN]{3,}");
  private static final Pattern RESIDUES = Pattern.compile("[A-Za-z*]{2,}");
  private static final Pattern LONE_BACKSLASH =
      Pattern.compile("(?<!\\\\)(\\\\\\\\)*+\\\\(?!u\\p{XDigit}{4}|[\"/])");
  private static final Pattern LONE_LINE_FEED = Pattern.compile("[^\r]\n");

  /** The patterns of a list are of a kind, so this many of them tell if they are sequences. */
  private static final int SAMPLE = 1000;

  private final boolean ignoreCase;
  private final boolean normalize;
  private int size;

  /** Every character of a pattern, folded if case is ignored. */
  private final BitSet characters = new BitSet();

  /** The combining characters that the patterns would gain in NFD, and those that they have. */
  final BitSet missingMarks = new BitSet();

  final BitSet presentMarks = new BitSet();

  /** The characters that the patterns would gain in NFC. */
  final BitSet missingComposites = new BitSet();

  boolean nucleotides;
  boolean residues;

  /** Whether a pattern has a backslash that is not already part of a JSON escape. */
  boolean loneBackslash;

  boolean loneLineFeed;

  public PatternTraits(Stream<String> patterns, boolean ignoreCase, boolean normalize) {
    this.ignoreCase = ignoreCase;
    this.normalize = normalize;
    patterns.forEach(this::add);
  }

  boolean hasText() {
    return size > 0;
  }

  public boolean isAscii() {
    return characters.length() <= 0x80;
  }

  boolean has(int codePoint) {
    return characters.get(ignoreCase ? CaseFolding.fold(codePoint) : codePoint);
  }

  /** Whether JSON has no other way to write some pattern. */
  boolean mustBeEscaped() {
    return loneBackslash || has('\n') || has('\t');
  }

  /** Or whether common writers choose to. */
  boolean mayBeEscaped() {
    return mustBeEscaped() || has('/') || !isAscii();
  }

  /** Whether an escape of this UTF-16 unit may stand for part of a pattern. */
  boolean isHiddenByEscapeOf(int unit) {
    if (unit == '\\') {
      return loneBackslash;
    }
    return Character.isSurrogate((char) unit)
        ? characters.length() > Character.MAX_VALUE + 1
        : has(unit);
  }

  private void add(String pattern) {
    boolean ascii = true;
    for (int at = 0, next; at < pattern.length(); at += Character.charCount(next)) {
      next = pattern.codePointAt(at);
      ascii &= next < 0x80;
      if (!characters.get(next)) {
        characters.set(next);
        characters.set(ignoreCase ? CaseFolding.fold(next) : next);
      }
    }
    if (size++ < SAMPLE) {
      nucleotides |= NUCLEOTIDES.matcher(pattern).matches();
      residues |= RESIDUES.matcher(pattern).matches();
    }
    loneBackslash |= pattern.indexOf('\\') >= 0 && LONE_BACKSLASH.matcher(pattern).find();
    loneLineFeed |= pattern.indexOf('\n') >= 0 && LONE_LINE_FEED.matcher(pattern).find();
    if (!ascii && !normalize) {
      addNormalForms(pattern);
    }
  }

  private void addNormalForms(String pattern) {
    if (!Normalizer.isNormalized(pattern, Normalizer.Form.NFD)) {
      combining(Normalizer.normalize(pattern, Normalizer.Form.NFD)).forEach(missingMarks::set);
    }
    if (!Normalizer.isNormalized(pattern, Normalizer.Form.NFC)) {
      combining(pattern).forEach(presentMarks::set);
      Normalizer.normalize(pattern, Normalizer.Form.NFC)
          .codePoints()
          .filter(c -> c >= 0x80)
          .forEach(missingComposites::set);
    }
  }

  /** Marks, and the vowels and finals that Hangul syllables decompose into. */
  private static IntStream combining(String text) {
    return text.codePoints()
        .filter(
            c ->
                Character.getType(c) == Character.NON_SPACING_MARK
                    || Character.getType(c) == Character.COMBINING_SPACING_MARK
                    || (c >= 0x1161 && c <= 0x11c2));
  }
}
