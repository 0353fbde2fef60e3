package dev.kmpscan.input.record.stream;

import static dev.kmpscan.options.RecordFormat.FASTA;
import static dev.kmpscan.options.RecordFormat.FASTQ;
import static dev.kmpscan.testing.Bytes.utf8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.input.FileProgress;
import dev.kmpscan.input.record.Hit;
import dev.kmpscan.input.record.MemoryContent;
import dev.kmpscan.input.record.Reading;
import dev.kmpscan.input.record.RecordOptions;
import dev.kmpscan.options.RecordFormat;
import dev.kmpscan.text.Encoding;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SequenceReadersTest {
  @Test
  void aHitAcrossALineBreakCoversItInTheFile() {
    assertThat(read(FASTA, ">s x\nCCGAT\nTACACC\n>t\nTGTAATC\n", 7).hits)
        .contains(new Hit(1, "s", "", 2, "GATTACA", new Hit.InFile(7, 8, 1, 7)));
  }

  @ParameterizedTest
  @ValueSource(strings = {">a\nGA\n>b\nT\n", ">a\rG\rA\r>b\rT", "\n>a\nG A\n\ufeff>b\nT\n"})
  void noHitSpansTwoSequences(String file) {
    assertThat(read(FASTA, file, 2).rows()).containsExactly("1 a  0 GA");
    assertThat(read(FASTA, file, 1).rows()).endsWith("2 b  0 T");
  }

  @Test
  void blanksBeforeAnIdAndCommentLinesAreSkipped() {
    String file = ";old >x\n> chr1 y\n;acgt\nGA\n;between\nT;\n\ufeff;joined\n>\tchr2\nCC\n;last";
    Random random = new Random(3);
    for (int size = 1; size <= file.length(); size++) {
      Reading reading = read(Splitting.random(random, size), FASTA, file, 2);
      assertThat(reading.rows())
          .containsExactly("1 chr1  0 GA", "1 chr1  1 AT", "1 chr1  2 T;", "2 chr2  0 CC");
      assertThat(reading.totals.observations().lowerCase()).isFalse();
      assertThat(reading.warnings).isEmpty();
    }
    assertThat(read(FASTQ, "@ r x\n;A\n+\n;I\n", 2).rows()).containsExactly("1 r  0 ;A");
  }

  @ParameterizedTest
  @CsvSource({"'', 0, 1", ">a|CC|, 1, 3"})
  void noSplitTakesTheLongestCommentForBasesAndALongerOneIsAFault(
      String before, int hitsBefore, long line) {
    Random random = new Random(4);
    String comment = before.replace('|', '\n') + ";" + "A".repeat(Splitting.HEADER - 1);
    for (int size = 1; size < 2 * Splitting.HEADER; size++) {
      Splitting splitting = Splitting.random(random, size);
      assertThat(read(splitting, FASTA, comment + "\n>h\nGG\n", 2).hits).hasSize(hitsBefore + 1);
      Reading longer = read(splitting, FASTA, comment + "A".repeat(size) + "\n>h\nGG\n", 2);
      assertThat(longer.hits).hasSize(hitsBefore);
      assertThat(longer.skippedLines).containsExactly(line);
      assertThat(longer.reasons.get(0)).contains("comment is longer");
    }
  }

  @Test
  void qualitiesAreNotSearchedWhateverTheyStartWith() {
    assertThat(read(FASTQ, "@r\nTT\nT\n+\n@A\n+\n@empty\n\n+\n\n@s 1\nGC\n+s 1\n+C", 2).rows())
        .containsExactly("1 r  0 TT", "1 r  1 TT", "3 s  0 GC");
  }

  @ParameterizedTest
  @CsvSource({
    "@b|GG|+|III|, 7, not as long as the 2 bases",
    "@b|GG|, 7, expected a line with '+' but found '@'",
    "b|GG|+|II|, 5, expected '@' and a read's name but found 'b'"
  })
  void nothingAfterAMalformedReadIsTrusted(String read, long line, String reason) {
    Reading reading = read(FASTQ, ("@a|AC|+|II|" + read + "@c|TT|+|II|").replace('|', '\n'), 2);
    assertThat(reading.rows()).containsExactly("1 a  0 AC");
    assertThat(reading.skippedLines).containsExactly(line);
    assertThat(reading.reasons.get(0)).contains(reason);
    assertThat(reading.fault).contains("cannot be found");
  }

  @Test
  void textBeforeTheFirstHeaderIsAFaultAtAnySplitSize() {
    Random random = new Random(1);
    for (int size = 1; size < 16; size++) {
      Reading reading = read(Splitting.random(random, size), FASTA, "\n\n\nACGT\n>a\nACGT\n", 1);
      assertThat(reading.hits).isEmpty();
      assertThat(reading.skippedLines).containsExactly(4L);
      assertThat(reading.fault).isNotNull();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\ufeff", ">a\nC\n"})
  void noSplitTakesTheLongestHeaderForBasesAndALongerOneIsAFault(String before) {
    Random random = new Random(2);
    String header = before + ">h " + "A".repeat(Splitting.HEADER - 3);
    for (int size = 1; size < 2 * Splitting.HEADER; size++) {
      Splitting splitting = Splitting.random(random, size);
      assertThat(read(splitting, FASTA, header + "\nGG\n", 2).hits)
          .extracting(Hit::id, Hit::text)
          .hasToString("[(\"h\", \"GG\")]");
      Reading longer = read(splitting, FASTA, header + "A".repeat(size) + "\nGG\n", 2);
      assertThat(longer.hits).isEmpty();
      assertThat(longer.reasons).singleElement().asString().contains("header is longer");
    }
  }

  @Test
  void aSplitOfAChromosomeOnOneLineReadsItselfAndTheLongestHeader() {
    byte[] file = utf8(">a\n" + "A".repeat(4 << 20));
    MemoryContent content = new MemoryContent(file, 1000, 2000, false, Encoding.utf8());
    Reading reading = new Reading(5, 0);
    reading.add(
        new RecordSplit(options(FASTA), content, reading, FileProgress.NONE).open(), 1 << 16);
    assertThat(reading.hits).hasSize(1000);
    assertThat(content.bytesRead()).isLessThan(1300 << 10);
  }

  @Test
  void onlyBasesCountAsLowerCase() {
    assertThat(read(FASTA, ">a b\nACGT-*1 ACGTACGTA\n>c\nA", 1).totals.observations().lowerCase())
        .isFalse();
    assertThat(read(FASTQ, "@a\nAC\n+a\naa\n", 1).totals.observations().lowerCase()).isFalse();
    for (int before = 0; before < 20; before++) {
      assertThat(
              read(FASTA, ">A\n" + "A".repeat(before) + "cGT\n", 1)
                  .totals
                  .observations()
                  .lowerCase())
          .isTrue();
    }
    assertThat(read(FASTQ, "@A\nAc\n+\nII\n", 1).totals.observations().lowerCase()).isTrue();
  }

  @Test
  void filesJoinedWithoutALineBreakGetAWarning() {
    assertThat(read(FASTA, ">a\nAC>b\nGT\n", 1).warnings).hasSize(1);
    assertThat(read(FASTA, ">a >x\nAC\n>b\nGT\n", 1).warnings).isEmpty();
  }

  private static RecordOptions options(RecordFormat format) {
    return new RecordOptions(format, List.of(), null);
  }

  private static Reading read(RecordFormat format, String file, int characters) {
    return read(Splitting.WHOLE, format, file, characters);
  }

  private static Reading read(
      Splitting splitting, RecordFormat format, String file, int characters) {
    return splitting.read(options(format), utf8(file), Encoding.utf8(), characters);
  }
}
