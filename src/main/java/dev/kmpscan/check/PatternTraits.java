package dev.kmpscan.check;

import java.io.Serializable;
import java.text.Normalizer;
import java.util.BitSet;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The features of the text patterns that a file could spell in another way. */
public final class PatternTraits implements Serializable {
  private static final long serialVersionUID = 1;

  private static final Pattern NUCLEOTIDES = Pattern.compile("(?i)[ACGTURYSWKMBDHVN]{3,}");
  private static final Pattern RESIDUES = Pattern.compile("[A-Za-z*]{2,}");

  private static final Pattern LONE_LINE_FEED = Pattern.compile("[^\r]\n");

  /** The patterns of a list are usually alike, so only this many are tested for being sequences. */
  private static final int SAMPLE = 1000;

  final EscapedCharacters escaped;
  private final boolean normalize;
  private int size;

  private boolean isAscii = true;

  /** The combining characters that the patterns would gain in NFD, and those that they have. */
  final BitSet missingMarks = new BitSet();

  final BitSet presentMarks = new BitSet();

  /** The characters that the patterns would gain in NFC. */
  final BitSet missingComposites = new BitSet();

  boolean nucleotides;
  boolean residues;

  /** Whether a pattern of nucleotides has T, and whether one has U. */
  boolean hasThymine;

  boolean hasUracil;

  boolean loneLineFeed;

  public PatternTraits(Supplier<Stream<String>> patterns, boolean ignoreCase, boolean normalize) {
    this.escaped = new EscapedCharacters(patterns, ignoreCase);
    this.normalize = normalize;
    patterns.get().forEach(this::add);
  }

  boolean hasText() {
    return size > 0;
  }

  public boolean isAscii() {
    return isAscii;
  }

  /** Whether a pattern has a character that JSON or CSV commonly writes as an escape. */
  public boolean mayBeEscaped() {
    return escaped.mayBeEscaped() || escaped.contains('"');
  }

  private void add(String pattern) {
    boolean ascii = pattern.chars().allMatch(next -> next < 0x80);
    isAscii &= ascii;
    if (size++ < SAMPLE) {
      if (NUCLEOTIDES.matcher(pattern).matches()) {
        nucleotides = true;
        hasThymine |= StringUtils.containsAny(pattern, "Tt");
        hasUracil |= StringUtils.containsAny(pattern, "Uu");
      }
      residues |= RESIDUES.matcher(pattern).matches();
    }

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
