package dev.kmpscan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Both strands, ambiguity codes and BED, through the command. */
class SequencesTest extends CommandTestBase {
  @ParameterizedTest
  @ValueSource(strings = {"1", "5", "1g"})
  void bothStrandsHaveThePositionsOfTheForwardOne(String splitSize) {
    List<Object> args =
        List.of(
            "--records=fasta",
            "--both-strands",
            "--split-size",
            splitSize,
            "GATTACA",
            file("f", ">s x\nCCGAT\nTACACC\n>t\nTGTAATC\n"));
    assertThat(run("--columns=id,strand,position,end_position,offset,length", args).lines())
        .containsExactly("s:+:2:9:7:8", "t:-:0:7:21:7");
    assertThat(run("--format=bed", args).lines())
        .containsExactly("s\t2\t9\tGATTACA\t0\t+", "t\t0\t7\tGATTACA\t0\t-");
    assertThat(run("--iupac", args).lines())
        .containsExactly("f:1:s:+:2:9:GATTACA", "f:2:t:-:0:7:GATTACA");
  }

  @Test
  void aPalindromeLiesOnBothStrandsAndAnUnknownBaseMatchesNothing() throws IOException {
    Path out = root.resolve("out");
    List<Object> args =
        List.of(
            "--records=fasta",
            "--both-strands",
            "--iupac",
            "--format=bed",
            "--overwrite",
            "--output",
            out,
            "GCC" + "N".repeat(12) + "GGC",
            file("f", ">a\nGCCACGUACGUACGUGGC\n>b\nGCCACGTACNTACGTGGC\n"));
    run(args).lines();
    run(args).lines();
    assertThat(partLines(out))
        .map(line -> line.replaceAll("\tGCC\\w+", ""))
        .containsExactly("a\t0\t18\t0\t+", "a\t0\t18\t0\t-");
  }

  @Test
  void aPatternThatCannotMeanWhatItSeemsIsRefusedOrWarnedOf() {
    List<Object> fasta = List.of("--records=fasta", file("f", ">a\nACGT\n"));
    assertThat(run("--both-strands", "-eMKLE", fasta).complaint(2))
        .contains("'L', which is no nucleotide");
    assertThat(run("--iupac", "-e" + "N".repeat(1001), fasta).complaint(2)).contains("1,000 bases");
    assertThat(run("-eACNT", fasta).err()).contains("try --iupac");
    assertThat(run("-eacgt", fasta).err()).contains("try -i");
    assertThat(run("-eMKWV", fasta).err()).doesNotContain("warning");
    assertThat(run("--iupac", "ACGT", root).complaint(2))
        .isEqualTo("--iupac needs --records fasta or fastq");
    assertThat(run("--format=bed", "ACGT", root).complaint(2)).contains("--format bed needs");
  }

  @Test
  void aSiteWithMismatchesIsGivenOnceAsItReadsOnItsStrand() {
    Path genome = file("g.fa", ">s\nCCGATTTCAGATTACC\n>t\nTAATC\nTGTAATC\n>u\nTAAT*TGTNATC\n");
    List<String> search =
        List.of("--records=fasta", "--both-strands", "GATTACAGATTA", genome.toString());
    assertThat(run("--mismatches=1", search).lines())
        .containsExactly("g.fa:1:s:+:2:14:GATTACAGATTA:1", "g.fa:2:t:-:0:12:GATTACAGATTA:0");
    assertThat(run("--mismatches=2", "--iupac", "--columns=mismatches,site", search).lines())
        .containsExactly("1:GATTTCAGATTA", "0:GATTACAGATTA", "2:GATNACA*ATTA");
  }

  @Test
  void aPatternThatIsTooShortForItsMismatchesIsRefusedWithTheLengthThatItNeeds() {
    assertThat(run("--records=fasta", "--mismatches=3", "GATTACA", file("g.fa", "")).complaint(2))
        .isEqualTo("the pattern 'GATTACA' is too short for --mismatches 3, which needs 8 bases");
  }

  @Test
  void inosineStandsForAnyBase() {
    assertThat(
            run(
                    "--records=fasta",
                    "--iupac",
                    "--both-strands",
                    "--columns=pattern,site",
                    "GIIT",
                    file("g.fa", ">s\nGCATxAGGC"))
                .lines())
        .containsExactly("GIIT:GCAT", "GIIT:GCCT");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "5", "1m"})
  void aSiteAcrossTheOriginEndsPastTheLengthOfItsSequence(String splitSize) {
    Path plasmids = file("p.fa", ">s\nACACC\nGATT\n>t\nGATTACA\n>empty\n>u\nTACAGAT");
    assertThat(
            run(
                    "--records=fasta",
                    "--circular",
                    "--split-size",
                    splitSize,
                    "--columns=id,position,end_position,length,site",
                    "GATTACA",
                    plasmids)
                .lines())
        .containsExactly("s:5:12:4:GATTACA", "t:0:7:7:GATTACA", "u:4:11:3:GATTACA");
  }
}
