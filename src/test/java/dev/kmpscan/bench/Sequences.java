package dev.kmpscan.bench;

import static dev.kmpscan.bench.Benchmark.INPUTS;

import dev.kmpscan.api.KmpScan;
import dev.kmpscan.bench.Race.Entrant;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.RecordFormat;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.scan.Query;
import dev.kmpscan.testing.Programs;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.io.FileUtils;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/**
 * FASTA on both strands and one thread, against {@code seqkit locate} with and without its index.
 */
final class Sequences {
  private static final int CHROMOSOME = 5_000_000;
  private static final int LINE = 70;
  private static final int MOTIF = 20;
  private static final int CIRCLES = 3;
  private static final int LINKS = 100;
  private static final Options OPTIONS =
      Options.NONE
          .with(ScanOptions.RECORDS, RecordFormat.FASTA)
          .with(ScanOptions.BOTH_STRANDS, true);

  private Sequences() {}

  static void againstSeqkit() throws Exception {
    String dna = Files.readString(INPUTS.resolve("dna-once.txt"), StandardCharsets.ISO_8859_1);
    // The index costs far more than one search, so it is tried only for the hundred.
    race("A 20-mer", dna, 12, 1, 0, List.of(List.of()));
    race("100 20-mers", dna, 3, 100, 0, List.of(List.of(), List.of("--use-fmi")));
    // With mismatches, seqkit always builds its index.
    race("100 20-mers with 2 mismatches", dna, 3, 100, 2, List.of(List.of("--max-mismatch=2")));
    raceCircular(dna);
  }

  private static void race(
      String title,
      String dna,
      int chromosomes,
      int count,
      long mismatches,
      List<List<String>> modes)
      throws Exception {
    Path file = write(dna, chromosomes);
    List<String> motifs = motifs(dna, chromosomes, count);
    Query query =
        Entrants.query(
            motifs, mismatches == 0 ? OPTIONS : OPTIONS.with(ScanOptions.MISMATCHES, mismatches));
    long expected = Entrants.count(query, file);
    // Each mode of seqkit checks this count. Our rounds are short, so they get more of them.
    double ours =
        Race.run(40, List.of(new Entrant(() -> Entrants.count(query, file), expected)))[0];
    List<Entrant> peers =
        modes.stream()
            .map(mode -> new Entrant(() -> seqkit(mode, motifs, file), expected))
            .toList();
    double peer = Arrays.stream(Race.run(8, 3, peers)).min().orElseThrow();
    long size = Files.size(file);
    Race.row(
        title + " in FASTA, both strands",
        Race.rate(size, ours),
        "`seqkit locate` " + Race.rate(size, peer),
        peer / ours);
  }

  /** Whole jobs, since a circular sequence is not split over the cores as a linear one is. */
  private static void raceCircular(String dna) throws Exception {
    Path file = write(dna, CIRCLES);
    List<String> motifs = new ArrayList<>(motifs(dna, CIRCLES, 99));
    motifs.add(dna.substring(CHROMOSOME - MOTIF / 2, CHROMOSOME) + dna.substring(0, MOTIF / 2));
    Path links = INPUTS.resolve("genomes");
    FileUtils.deleteDirectory(links.toFile());
    for (int link = 0; link < LINKS; link++) {
      Files.createLink(Files.createDirectories(links).resolve(link + ".fa"), file);
    }
    KmpScan linear =
        KmpScan.of().patterns(motifs).records("fasta").bothStrands().paths(links.toString());
    try (SparkSession session = WarmJobs.start()) {
      JavaSparkContext spark = new JavaSparkContext(session.sparkContext());
      double[] best =
          Race.run(
              12,
              List.of(
                  new Entrant(
                      () -> linear.circular().count(spark),
                      LINKS * seqkit(List.of("--use-fmi", "--circular"), motifs, file)),
                  new Entrant(
                      () -> linear.count(spark),
                      LINKS * seqkit(List.of("--use-fmi"), motifs, file))));
      Race.row(
          "Time of a warm job for 100 20-mers with `--circular`",
          Race.time(best[0]),
          "without it " + Race.time(best[1]),
          best[0] / best[1]);
    }
  }

  private static List<String> motifs(String dna, int chromosomes, int count) {
    return new Random(1)
        .ints(0, chromosomes * CHROMOSOME - MOTIF)
        .mapToObj(at -> dna.substring(at, at + MOTIF))
        .filter(motif -> motif.matches("[ACGT]+"))
        .distinct()
        .limit(count)
        .toList();
  }

  private static long seqkit(List<String> mode, List<String> motifs, Path file) {
    return Programs.run(
            Programs.command(
                "seqkit", "locate", "-j1", "--bed", mode, "-p", String.join(",", motifs), file))
        .lines()
        .size();
  }

  private static Path write(String dna, int chromosomes) throws IOException {
    Path file = INPUTS.resolve("dna-" + chromosomes + ".fa");
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int i = 0; i < chromosomes; i++) {
        out.write(">chr" + i + "\n");
        for (int at = 0; at < CHROMOSOME; at += LINE) {
          out.append(dna, i * CHROMOSOME + at, i * CHROMOSOME + Math.min(CHROMOSOME, at + LINE))
              .append('\n');
        }
      }
    }
    return file;
  }
}
