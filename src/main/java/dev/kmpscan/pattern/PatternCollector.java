package dev.kmpscan.pattern;

import dev.kmpscan.check.ListCheck;
import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.text.Nucleotides;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;

/** Makes patterns of the texts that a user gave, as the options say. */
final class PatternCollector {
  final Options options;
  private final Patterns.Builder patterns = new Patterns.Builder();
  private final boolean keepsLabels;
  private final boolean tidies;
  private final Set<String> warnedOf = new HashSet<>();

  PatternCollector(Options options, boolean keepsLabels) {
    this.options = options;
    this.keepsLabels = keepsLabels;
    this.tidies = options.get(ScanOptions.TIDY_PATTERNS);
  }

  /** Says whether anything of it was left after tidying. */
  boolean add(String given, Supplier<String> label) {
    String text = tidies ? Tidying.tidy(given) : given;
    if (tidies && text.isEmpty()) {
      return false;
    }
    if (keepsLabels) {
      patterns.label(label.get());
    }
    if (options.holdsSequences()) {
      checkSequence(text);
    }
    patterns.addText(text);
    return true;
  }

  /** A pattern that is in no file is its own label. */
  void addArgument(String text) {
    if (!add(text, () -> tidies ? Tidying.tidy(text) : text)) {
      throw new UsageException("--tidy-patterns leaves nothing of the pattern '" + text + "'");
    }
    if (!tidies) {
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

  private void checkSequence(String text) {
    boolean iupac = options.get(ScanOptions.IUPAC);
    OptionalInt other =
        text.codePoints().filter(code -> Nucleotides.basesOf(code) == 0).findFirst();
    if (other.isPresent() && (iupac || options.get(ScanOptions.BOTH_STRANDS))) {
      throw new UsageException(
          "a pattern holds '"
              + Character.toString(other.getAsInt())
              + "', which is no nucleotide: --both-strands and --iupac take only those");
    }
    long ambiguous = text.chars().filter(Nucleotides::isAmbiguous).count();
    if (iupac && ambiguous > 0 && text.length() > Motifs.LONGEST_AMBIGUOUS) {
      throw new UsageException(
          "a pattern with ambiguity codes is longer than 1,000 bases: search for a part of it");
    }
    // A protein may be all codes too, but then few of them are bases.
    if (!iupac
        && other.isEmpty()
        && ambiguous > 0
        && (options.get(ScanOptions.BOTH_STRANDS) || 3 * ambiguous <= 2L * text.length())) {
      warnOnce("has ambiguity codes, which are searched as letters: try --iupac", true);
    }
    if (!options.get(ScanOptions.IGNORE_CASE) && text.chars().anyMatch(Character::isLowerCase)) {
      warnOnce("has lower-case letters, which do not match capitals: try -i", true);
    }
  }

  private void warnOnce(String cause, boolean hidesMatches) {
    if (warnedOf.add(cause)) {
      warn(new Warning("a pattern", cause, hidesMatches));
    }
  }

  Patterns build() {
    return patterns.build();
  }
}
