package dev.kmpscan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Outcome;
import dev.kmpscan.testing.Programs;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files as {@code seqkit} wraps them, against {@code seqkit locate}. */
@Tag("tools")
class SeqkitTest extends CommandTestBase {
  @ParameterizedTest
  @CsvSource({
    "fasta, 60, false, 0, false",
    "fasta, 7, true, 0, true",
    "fasta, 0, false, 2, false",
    "fasta, 9, false, 1, true",
    "fastq, 0, true, 0, false",
    "fastq, 0, false, 1, true"
  })
  void bothFindTheSameSitesAtAnySplitSize(
      String format, int width, boolean iupac, int mismatches, boolean circular) {
    Random random = new Random(width);
    StringBuilder records = new StringBuilder();
    for (int i = 0; i < 30; i++) {
      int length = 1 + random.nextInt(1 << random.nextInt(14));
      records.append(
          "@r"
              + i
              + " GATTACA\n"
              + letters(random, iupac ? "ACGT" : "ACGTACGTACGTN", length)
              + "\n+\n"
              + letters(random, "@+IACGT", length)
              + "\n");
    }
    Path reads = file("made.fq", records.toString());
    Path file = root.resolve("written");
    seqkit(format.equals("fasta") ? "fq2fa" : "seq", reads, "-o", root.resolve("converted"));
    seqkit("seq", "-w", width, root.resolve("converted"), "-o", file);
    List<String> motifs =
        mismatches > 0
            ? List.of("AAAAAA", "GAATTC", letters(random, "ACGT", 9))
            : List.of("AAAA", "GAATTC", iupac ? "RCNNGWY" : "CAG", letters(random, "ACGT", 5));
    List<String> expected =
        seqkit(
            "locate",
            "--bed",
            "--degenerate=" + iupac,
            "--max-mismatch=" + mismatches,
            "--circular=" + circular,
            "-p",
            String.join(",", motifs),
            file);
    assertThat(expected).hasSizeGreaterThan(30);
    for (int size : List.of(1 + random.nextInt(500), 1 << 20)) {
      Outcome ours =
          run(
              "--records",
              format,
              "--both-strands",
              iupac ? List.of("--iupac") : List.of(),
              mismatches > 0 ? List.of("--mismatches", mismatches) : List.of(),
              circular ? List.of("--circular") : List.of(),
              "--format",
              "bed",
              "--split-size",
              size,
              motifs.stream().map(motif -> List.of("-e", motif)).toList(),
              file);
      assertThat(ours.lines().stream().sorted().toList())
          .isEqualTo(expected.stream().sorted().toList());
    }
  }

  private static List<String> seqkit(Object... words) {
    return Programs.run(Programs.command("seqkit", List.of(words))).lines();
  }

  private static String letters(Random random, String alphabet, int count) {
    return random
        .ints(count, 0, alphabet.length())
        .mapToObj(i -> alphabet.substring(i, i + 1))
        .collect(Collectors.joining());
  }
}
