package dev.kmpscan.pattern;

import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.text.Nucleotides;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;

/**
 * Checks that patterns fit the options for sequences.
 *
 * @param warnings takes the cause of each warning about a pattern
 */
record SequencePatterns(Options options, Consumer<String> warnings) {
  void check(String given) {
    boolean iupac = options.get(ScanOptions.IUPAC);
    boolean bothStrands = options.get(ScanOptions.BOTH_STRANDS);
    String text = iupac ? Nucleotides.withoutInosine(given) : given;
    OptionalInt other =
        text.codePoints().filter(code -> Nucleotides.basesOf(code) == 0).findFirst();
    if (other.isPresent() && (iupac || bothStrands)) {
      throw new UsageException(
          "a pattern holds '"
              + Character.toString(other.getAsInt())
              + "', which is no nucleotide: --both-strands and --iupac take only those");
    }
    long ambiguous = text.chars().filter(Nucleotides::isAmbiguous).count();
    if (iupac && ambiguous > 0 && text.length() > Motifs.LONGEST_INEXACT) {
      throw new UsageException(
          "a pattern with ambiguity codes is longer than 1,000 bases: search for a part of it");
    }
    options
        .find(ScanOptions.MISMATCHES)
        .ifPresent(mismatches -> checkForMismatches(text, mismatches));

    // A protein may also consist only of nucleotide codes, but then most of them are ambiguous.
    if (!iupac
        && other.isEmpty()
        && ambiguous > 0
        && (bothStrands || 3 * ambiguous <= 2L * text.length())) {
      warnings.accept("has ambiguity codes, which are searched as letters: try --iupac");
    }
    if (!options.get(ScanOptions.IGNORE_CASE) && text.chars().anyMatch(Character::isLowerCase)) {
      warnings.accept("has lower-case letters, which do not match capitals: try -i");
    }
  }

  private static void checkForMismatches(String text, long mismatches) {
    long needed = Motifs.SHORTEST_PIECE * (mismatches + 1);
    if (!StringUtils.isAsciiPrintable(text)) {
      throw new UsageException("with --mismatches, a pattern must be printable ASCII");
    }
    if (mismatches > 0 && text.length() < needed) {
      throw new UsageException(
          "the pattern '"
              + text
              + "' is too short for --mismatches "
              + mismatches
              + ", which needs "
              + needed
              + " bases");
    }
    if (mismatches > 0 && text.length() > Motifs.LONGEST_INEXACT) {
      throw new UsageException(
          "with --mismatches, a pattern may have 1,000 bases: search for a part of it");
    }
  }
}
