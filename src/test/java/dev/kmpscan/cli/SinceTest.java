package dev.kmpscan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Outcome;
import dev.kmpscan.testing.Sample;
import dev.kmpscan.testing.Seeds;
import dev.kmpscan.testing.ShakyFileSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SinceTest extends CommandTestBase {
  private static final String PADDING = "x".repeat(99) + "\n";
  private int runs;

  static IntStream seeds() {
    return Seeds.upTo(12);
  }

  /** Appends end anywhere, also inside a match, a character or a byte order mark. */
  @ParameterizedTest
  @MethodSource("seeds")
  void chainedRunsGiveEachRowOfAFullRunOnce(int seed) throws IOException {
    Random random = new Random(seed * 104729L);
    List<byte[]> contents = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      contents.add(
          new Sample(random, Sample.KINDS.get(random.nextInt(5)), random.nextInt(900)).bytes());
    }
    List<String> search = List.of("-ea", "-eaa\n", "-eéa", seed % 2 == 0 ? "-i" : "-F");
    String columns = "--columns=path,offset,pattern,line,char_offset";
    int[] written = new int[contents.size()];
    List<String> chained = new ArrayList<>();
    Files.createDirectory(root.resolve("in"));
    for (int night = 0; night < 4; night++) {
      for (int i = 0; i < written.length; i++) {
        int more = random.nextInt(3) == 0 ? 0 : random.nextInt(1 << random.nextInt(11));
        int end = Math.min(contents.get(i).length, written[i] + more);
        byte[] piece = Arrays.copyOfRange(contents.get(i), written[i], end);
        if (piece.length > 0) {
          append("in/" + i, i == 0 ? Bytes.encode(piece, GZIPOutputStream::new) : piece);
        }
        written[i] = end;
      }
      String split = "--split-size=" + (1 + random.nextInt(1 << random.nextInt(10)));
      chained.addAll(nightly(search, columns, split));
    }
    assertThat(chained).containsExactlyInAnyOrderElementsOf(run(search, columns, shaky()).lines());
  }

  @Test
  void onlyNewBytesAreReadAndPositionsAreThoseOfAFullRun() throws IOException {
    file("in/a", PADDING.repeat(10_000) + "needle");
    file("in/b", "needle\n" + PADDING.repeat(10_000) + "nee");
    String columns = "--columns=path,global_offset,line";
    assertThat(nightly(columns, "needle")).hasSize(2);
    append("in/b", Bytes.utf8("dle"));
    file("in/c", "needle");
    ShakyFileSystem.reset();
    assertThat(nightly(columns, "needle"))
        .containsExactly("shaky:in/b:2000013:10002", "shaky:in/c:2000019:1");
    assertThat(ShakyFileSystem.BYTES_READ.get()).isLessThan(8000);
    assertThat(ShakyFileSystem.OPENED).doesNotContain("a");
    assertThat(summaryOf(root.resolve("run2")).get("bytes_scanned").asInt()).isEqualTo(9);
    assertThat(nightly(columns, "needle")).isEmpty();
  }

  @Test
  void linesAreRightAfterARunThatDidNotCountThem() throws IOException {
    file("in/a", "needle" + PADDING.repeat(3));
    nightly("-c", "needle");
    append("in/a", Bytes.utf8("needle"));
    assertThat(nightly("--columns=line", "needle")).containsExactly("4");
  }

  @Test
  void aRotatedRewrittenOrFailedFileIsReportedWhole() throws IOException {
    String text = "needle" + PADDING.repeat(100);
    List.of("rotated", "shrunk", "rewritten", "failed", "ending")
        .forEach(name -> file("in/" + name, text));
    ShakyFileSystem.breakAt("failed", 5000);
    nightly("--on-error=skip", "needle");
    ShakyFileSystem.reset();
    file("in/rotated", "needle!" + text.substring(7) + "more");
    file("in/shrunk", "needle");
    file("in/ending", text.substring(0, text.length() - 1) + "other");
    Files.setLastModifiedTime(file("in/rewritten", text), FileTime.fromMillis(1000));
    assertThat(nightly("--columns=offset", "needle")).containsExactly("0", "0", "0", "0", "0");
  }

  @Test
  void aWarningSaysThatTheMatchesOfAFailedFileAreRepeated() throws IOException {
    file("in/failed", "needle" + PADDING.repeat(100));
    file("in/without", new byte[] {0x1f, (byte) 0x8b});
    ShakyFileSystem.breakAt("failed", 5000);

    assertThat(nightly("--on-error=skip", "needle")).containsExactly("shaky:in/failed:0:needle");
    ShakyFileSystem.reset();
    file("in/new", "needle");
    file("in/without", "hay");
    Outcome outcome = follow("--fail-if=incomplete", "needle");
    assertThat(outcome.lines()).hasSize(2);
    assertThat(outcome.said("warning: "))
        .singleElement()
        .asString()
        .contains("in/failed: failed in the previous run");
  }

  @Test
  void countsOfGrownSequencesAgreeWithTheirRows() throws IOException {
    file("in/a", ">a\nACGTACGTACGTACGT\n>b\n");
    nightly("--records=fasta", "-c", "GATTACA");
    append("in/a", Bytes.utf8("GATTACA".repeat(5)));
    assertThat(follow("--records=fasta", "GATTACA").lines()).hasSize(5);
    assertThat(follow("--records=fasta", "-c", "GATTACA").lines()).containsExactly("shaky:in/a:5");

    // Here the old bytes end inside a sequence that has matches, which must not be counted again.
    nightly("--records=fasta", "-c", "GATTACA");
    append("in/a", Bytes.utf8("GATTACA"));
    assertThat(follow("--records=fasta", "-c", "GATTACA").lines()).containsExactly("shaky:in/a:1");
  }

  @Test
  void aFieldIsNotCalledMissingWhenNoNewRecordWasRead() throws IOException {
    file("in/a", "{\"text\":\"a needle\"}\n");
    nightly("--records=jsonl", "--field=text", "needle");
    append("in/a", Bytes.utf8("\n"));
    assertThat(follow("--records=jsonl", "--field=text", "--fail-if=incomplete", "needle").lines())
        .isEmpty();
  }

  @Test
  void anotherSearchCannotFollow() throws IOException {
    file("in/a", "ab");
    nightly("-ea", "-eb");
    assertThat(follow("-eb", "-ea", "-eb").lines()).isEmpty();
    assertThat(follow("-ea", "--hex=62").lines()).containsExactly("shaky:in/a:1:62");
    assertThat(follow("-ea", "-eb", "-i").complaint(2)).contains("had no --ignore-case");
    assertThat(follow("-ea", "-eb", "--encoding=latin1").complaint(2)).contains("--encoding");
    nightly("-ea", "-eb", "-l");
    assertThat(follow("-ea", "-eb").complaint(2)).contains("did not see everything");
  }

  @Test
  void aDamagedNewerOrUnfinishedRecordIsAClearError() throws IOException {
    file("in/a", "ab");
    nightly("a");
    String summary = Files.readString(root.resolve("run1/_kmpscan/summary.json"));
    String files = Files.readString(root.resolve("run1/_kmpscan/files.jsonl"));
    for (String damaged :
        List.of("", files.substring(0, 30), files.replace("\"length\":2", "\"length\":3"))) {
      file("run1/_kmpscan/files.jsonl", damaged);
      assertThat(follow("a").complaint(1)).contains("run1: its run record is damaged");
    }
    for (String damaged : List.of("", "[]", summary.substring(0, 90))) {
      file("run1/_kmpscan/summary.json", damaged);
      assertThat(follow("a").complaint(1)).contains("run1: its run record is damaged");
    }
    file("run1/_kmpscan/summary.json", "{\"format_version\": 2}");
    assertThat(follow("a").complaint(1)).contains("format version 2: upgrade kmpscan");
    Files.delete(root.resolve("run1/_SUCCESS"));
    assertThat(follow("a").complaint(1)).contains("no finished run", "_SUCCESS");
  }

  private List<String> nightly(Object... args) throws IOException {
    List<String> since = runs == 0 ? List.of() : List.of("--since=" + root + "/run" + runs);
    Path out = root.resolve("run" + ++runs);
    run(since, "--format=text", "--output", out, List.of(args), shaky()).lines();
    return partLines(out);
  }

  private Outcome follow(Object... args) {
    return run("--since=" + root + "/run" + runs, List.of(args), shaky());
  }

  private String shaky() {
    return "shaky:" + root + "/in";
  }
}
