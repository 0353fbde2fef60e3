package dev.kmpscan.check;

import dev.kmpscan.diagnostic.Warning;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;

/** Warns when a file holds sequences in a form that hides a pattern of bases or amino acids. */
record SequenceCheck(String path, PatternTraits patterns) {
  private static final Pattern FASTA =
      Pattern.compile("(?:;.*\\R)*+>.*\\R++(?:;.*\\R++)*+[A-Za-z*-]++ *(?:\\R|\\z)");
  private static final Pattern FASTQ =
      Pattern.compile("@.*\\R(?:[A-Za-z.]++\\R)*+(?:\\+|[A-Za-z.]{80,}+\\z)");
  private static final Pattern GENBANK =
      Pattern.compile("LOCUS {2,}\\S|GB\\w+\\.SEQ +Genetic Sequence Data Bank");
  private static final Pattern EMBL = Pattern.compile("ID {3}\\S.*;.* BP\\.");
  private static final Pattern LINE_OF_BASES = Pattern.compile("(?im)^[ACGTURYSWKMBDHVN-]++$");

  /** Fewer bases than this may well lack T, or U, by chance. */
  private static final int FEWEST_BASES = 4;

  /**
   * Checks for binary sequence formats. It runs first, so that they are not reported as compressed
   * data or UTF-16.
   */
  Optional<Warning> ofPackedFormat(Excerpt head) {
    String start = head.latin1();
    if (!patterns.nucleotides || head.isText()) {
      return Optional.empty();
    }
    if (start.startsWith("BAM\1") || start.startsWith("CRAM")) {
      return Optional.of(Cause.PACKED_BASES.about(path, "BAM or CRAM", "samtools fastq", "fastq"));
    }
    return start.startsWith("C'A\32") || start.startsWith("\32A'C")
        ? Optional.of(Cause.PACKED_BASES.about(path, "2bit", "twoBitToFa", "fasta"))
        : Optional.empty();
  }

  /** Checks the head of a file that is searched without {@code --records}. */
  Optional<Warning> ofText(String head) {
    if (patterns.residues && (head.startsWith(">") || head.startsWith(";")) && isFasta(head)) {
      return Optional.of(Cause.FASTA.about(path));
    }
    if (!patterns.nucleotides) {
      return Optional.empty();
    }
    if (FASTQ.matcher(head).lookingAt()) {
      return Optional.of(Cause.FASTQ.about(path));
    }
    if (GENBANK.matcher(head).lookingAt() || EMBL.matcher(head).lookingAt()) {
      return Optional.of(Cause.FLAT_FILE.about(path, head.startsWith("ID") ? "EMBL" : "GenBank"));
    }
    return StringUtils.containsOnly(head, "ACGTUNacgtun\r\n") ? ofBases(head) : Optional.empty();
  }

  /** Warns when the bases in a head are RNA and all the patterns are DNA, or the reverse. */
  Optional<Warning> ofBases(String head) {
    if (patterns.hasThymine == patterns.hasUracil) {
      return Optional.empty();
    }
    // A line of qualities may look like bases, but it follows a line that starts with a plus.
    String bases =
        LINE_OF_BASES
            .matcher(head.replaceAll("(?m)^\\+.*\\R.*", ""))
            .results()
            .map(MatchResult::group)
            .collect(Collectors.joining())
            .toUpperCase(Locale.ROOT);
    boolean isRna = bases.contains("U");
    if (bases.length() < FEWEST_BASES
        || isRna == bases.contains("T")
        || isRna == patterns.hasUracil) {
      return Optional.empty();
    }
    return Optional.of(
        isRna
            ? Cause.OTHER_NUCLEIC_ACID.about(path, "RNA", "T", "U")
            : Cause.OTHER_NUCLEIC_ACID.about(path, "DNA", "U", "T"));
  }

  /**
   * A Markdown quotation also starts with {@code >}, so the sequence must be all capitals or all
   * bases.
   */
  private static boolean isFasta(String text) {
    Matcher record = FASTA.matcher(text);
    if (!record.lookingAt()) {
      return false;
    }
    String sequence = record.group().strip().lines().reduce((first, last) -> last).orElse("");
    return sequence.matches("[A-Z*-]+") || sequence.matches("(?i)[ACGTUN-]+");
  }
}
