package dev.kmpscan.bench;

import java.nio.file.Path;
import java.util.List;

/** Runs sections of the benchmark and prints their rows in Markdown. See {@code bin/benchmark}. */
public final class Benchmark {
  static final Path INPUTS = Path.of(System.getProperty("inputs", "target/bench"));
  static final Path LINUX = INPUTS.resolve("linux.tar");
  static final Path GCIDE = INPUTS.resolve("gcide.txt");
  static final Path DNA = INPUTS.resolve("dna.txt");
  static final String RARE = "EXPORT_SYMBOL_GPL";

  private Benchmark() {}

  public static void main(String[] sections) throws Exception {
    for (String section : List.of(sections)) {
      switch (section) {
        case "literal" -> Literals.againstRipgrep();
        case "hostile" -> HostileInputs.againstPlainKmp();
        case "files" -> Literals.compressedAndNumbered();
        case "inflater" -> Compressed.inflater();
        case "splits" -> Compressed.oneFile();
        case "seams" -> OneMember.manySeams();
        case "member" -> OneMember.all();
        case "archives" -> ArchiveJobs.againstUgrep();
        case "records" -> Records.againstSpark();
        case "sequences" -> Sequences.againstSeqkit();
        case "large" -> LargeRecords.inASmallHeap();
        case "ngrams" -> Ngrams.againstOneLiteral();
        case "many-ngrams" -> Ngrams.inASmallHeap();
        case "cleaning" -> Cleaning.againstSpark();
        case "lists" -> Lists.againstPeers();
        case "scripts" -> Scripts.atEachWidth();
        case "jdks" -> Scripts.onBothJdks();
        case "short-lists" -> Scripts.shortLists();
        case "spark" -> WarmJobs.all();
        case "store" -> ObjectStore.onBothSparks();
        case "sql" -> SqlFunctions.all();
        case "lengths" -> Literals.overLengths();
        case "scale" -> Scale.all();
        case "growth" -> Growth.all();
        case "writing" -> Writing.all();
        case "process" -> Processes.all();
        case "sweep" -> Sweep.all();
        case "cold" -> ColdScans.all();
        default -> throw new IllegalArgumentException("no section " + section);
      }
    }
  }
}
