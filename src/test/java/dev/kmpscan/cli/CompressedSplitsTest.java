package dev.kmpscan.cli;

import static dev.kmpscan.testing.Bytes.join;
import static dev.kmpscan.testing.Bytes.utf8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Bgzf;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.FalseStarts;
import dev.kmpscan.testing.Outcome;
import dev.kmpscan.testing.Splittable;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One compressed file read by many tasks says exactly what it says when read by one. */
class CompressedSplitsTest extends CommandTestBase {
  private static final List<String> WORDS = List.of("ab", "abab", "é", "ab😀", "\n", " ", "needle");
  private static final List<String> EVERYTHING =
      List.of(
          "-eab",
          "-ebab ab",
          "--snippet=3",
          "--columns=path,offset,global_offset,line,char_offset,pattern,before,after");

  private static final String RECORD_COLUMNS =
      "--columns=record,id,position,offset,length,global_offset,line,char_offset";

  private final Random random = new Random(1);

  @ParameterizedTest
  @EnumSource
  void rowsAndPositions(Splittable format) throws IOException {
    file("in/" + format.fileName, format.pack(utf8("\ufeff" + text(2500)), 601));
    file("in/z", "ab\n");
    assertThat(same(300, EVERYTHING).lines()).hasSizeGreaterThan(1000);
    assertThat(tasksWithRows(300, "needle")).isGreaterThan(4);
  }

  @Test
  void matchesAndOverlapsThatSpanSeveralRanges() {
    String text = text(60);
    file("in/f.gz", Splittable.GZIP_MEMBERS.pack(utf8(text + text), 7));
    assertThat(same(40, "-n", "-e", text.substring(5, 90), "-eab").lines()).isNotEmpty();
    assertThat(same(40, "-ea").lines()).isNotEmpty();
    assertThat(same(40, "-wi", "-eAB", "--count-by=pattern").lines()).isNotEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = {"BGZF", "GZIP_BLOCKS", "BZIP2_BLOCKS"})
  void aFaultEndsTheFileAtTheSamePlace(Splittable format) {
    byte[] stored = format.pack(utf8(text(2500)), 601);
    byte[] wrong =
        format == Splittable.BGZF
            ? join(stored, utf8("junk"))
            : FalseStarts.withWrongChecksum(format, stored);
    file("in/" + format.fileName, join(stored, wrong, stored));
    file("in/z", "ab\n");
    assertThat(same(900, "--on-error=skip", EVERYTHING).err()).contains(format.fileName + ": bad ");
    assertThat(same(900, "-c", "ab").complaint(1)).contains(format.fileName + ": bad ");
  }

  @Test
  void aWarningThatTwoRangesMeetIsGivenOnce() {
    byte[] whole = Bgzf.pack(utf8(text(300)), 100);
    file("in/f.bgz", join(Arrays.copyOf(whole, whole.length - Bgzf.END.length), Bytes.gzip("ab")));
    assertThat(same(30, "-c", "ab ab ab ab").err()).containsOnlyOnce("BGZF");
  }

  @ParameterizedTest
  @EnumSource(names = {"GZIP_MEMBERS", "GZIP_BLOCKS"})
  void nothingFromAFalseStartCounts(Splittable format) throws IOException {
    byte[] text = format.pack(utf8(text(3000)), 601);
    byte[] outer = FalseStarts.gzipInGzip();
    byte[] stored =
        format == Splittable.GZIP_MEMBERS
            ? join(text, outer, text, outer, text)
            : join(outer, text, outer);
    file("in/f.gz", stored);
    int size = outer.length * 3 / 5;
    assertThat(same(size, "--on-error=skip", "-n", "needle").lines()).isNotEmpty();
    same(size, "--count-by=pattern", "needle");
    List<String> printed = run("--limit=700", "needle", in()).lines();
    Path out = root.resolve("out");
    run("--split-size=" + size, "--limit=700", "--format=text", "--output", out, "needle", in())
        .lines();
    assertThat(partLines(out)).isEqualTo(printed);
  }

  @Test
  void listingFilesStopsEarly() {
    file("in/f.bz2", Splittable.BZIP2_BLOCKS.pack(utf8(text(900) + "rare" + text(900)), 601));
    assertThat(run("--split-size=200", "-l", "rare", in()).lines()).containsExactly("in/f.bz2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "Shift_JIS", "ISO-8859-1"})
  void otherEncodings(String encoding) throws IOException {
    byte[] content =
        (text(300).replaceAll("[^\\p{ASCII}]", "§")).getBytes(Charset.forName(encoding));
    file("in/f.gz", Splittable.GZIP_MEMBERS.pack(content, 101));
    String option = "--encoding=" + encoding.replace("UTF-16", "UTF-8");
    assertThat(same(90, option, EVERYTHING).lines()).isNotEmpty();
    assertThat(tasksWithRows(90, option, "ab") > 1).isEqualTo(encoding.equals("ISO-8859-1"));
  }

  @Test
  void aLaterRunFollowsOneThatWasSplit() throws IOException {
    file("in/f.gz", Splittable.GZIP_MEMBERS.pack(utf8(text(300) + "ra"), 101));
    run("--split-size=90", "-n", "--output", root.resolve("1"), "rare", in()).lines();
    append("in/f.gz", Bytes.gzip("re"));
    List<String> all = run("-n", "rare", in()).lines();
    assertThat(run("--split-size=90", "-n", "--since", root.resolve("1"), "rare", in()).lines())
        .hasSize(1)
        .isEqualTo(all);
  }

  @ParameterizedTest
  @EnumSource(names = {"GZIP_MEMBERS", "GZIP_BLOCKS"})
  void jsonLines(Splittable format) throws IOException {
    String lines =
        IntStream.range(0, 120)
            .mapToObj(
                i ->
                    "{\"t\":\"%s\",\"id\":%d%s\n"
                        .formatted(
                            text(i % 40 == 7 ? 900 : 9).replace("\n", "\\n"),
                            i,
                            i == 90 ? "" : "}"))
            .collect(Collectors.joining());
    byte[] stored = format.pack(utf8(lines), 401);
    file("in/f.gz", stored);
    List<String> records = List.of("--records=jsonl", "--on-error=skip", "ab");
    assertThat(same(150, records, RECORD_COLUMNS).err()).contains("line 91");
    assertThat(tasksWithRows(150, records)).isGreaterThan(4);
    same(150, records, "--count-by=record");
    assertThat(same(150, "--records=jsonl", "-c", "ab").complaint(1)).contains("line 91");
    for (int cut = 1; cut < 4; cut++) {
      file("in/f.gz", Arrays.copyOf(stored, stored.length * cut / 4));
      file("in/z", "{\"t\":\"ab\"}");
      same(150, records, RECORD_COLUMNS);
    }
  }

  @Test
  void fastaAlsoInsideASequence() throws IOException {
    StringBuilder fasta = new StringBuilder();
    for (int bases : new int[] {5, 6000, 0, 70, 2500}) {
      fasta.append(">s").append(bases).append(" about it\n");
      for (int base = 1; base <= bases; base++) {
        fasta.append("ACGT".charAt(random.nextInt(4))).append(base % 60 == 0 ? "\n" : "");
      }
      fasta.append('\n');
    }
    List<String> records = List.of("--records=fasta", "--on-error=skip", "GAT");
    for (int piece : new int[] {11, 500}) {
      byte[] stored = Splittable.BGZF.pack(utf8(fasta.toString()), piece);
      file("in/f.gz", stored);
      assertThat(same(100, records, RECORD_COLUMNS).lines()).hasSizeGreaterThan(100);
      file("in/f.gz", Arrays.copyOf(stored, stored.length * 2 / 3));
      file("in/z", ">z\nGAT\n");
      same(100, records, RECORD_COLUMNS);
    }
    assertThat(tasksWithRows(100, records)).isGreaterThan(4);
  }

  /** Runs with one task for the file and with many, which must agree. */
  private Outcome same(int splitSize, Object... args) {
    Outcome split = untimed(run("--split-size=" + splitSize, List.of(args), in()));
    assertThat(split).isEqualTo(untimed(run(List.of(args), in())));
    return split;
  }

  private static Outcome untimed(Outcome outcome) {
    return new Outcome(
        outcome.exit(), outcome.out(), outcome.err().replaceAll(" in [0-9.]+ s", ""));
  }

  /** How many tasks find matches. */
  private long tasksWithRows(int splitSize, Object... args) throws IOException {
    Path out = root.resolve("parts");
    run("--split-size=" + splitSize, "--format=text", "--output", out, List.of(args), in()).lines();
    try (Stream<Path> files = Files.list(out)) {
      return files.filter(f -> f.toString().contains("/part-") && f.toFile().length() > 0).count();
    }
  }

  private String in() {
    return root.resolve("in").toString();
  }

  private String text(int words) {
    return IntStream.range(0, words)
        .mapToObj(i -> WORDS.get(random.nextInt(WORDS.size())))
        .collect(Collectors.joining());
  }
}
