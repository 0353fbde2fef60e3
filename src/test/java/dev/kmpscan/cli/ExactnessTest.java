package dev.kmpscan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Matching;
import dev.kmpscan.testing.Packer;
import dev.kmpscan.testing.Sample;
import dev.kmpscan.testing.Seeds;
import dev.kmpscan.testing.ShakyFileSystem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The whole job against known answers: positions across tasks, on both ways out. */
class ExactnessTest extends CommandTestBase {
  static IntStream seeds() {
    return Seeds.upTo(16);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aMixedCorpusGivesTheKnownRowsAtAnySplitSize(int seed) throws IOException {
    Random random = new Random(seed * 7919L);
    String pattern = List.of("a", "aa", "a\n", "éa").get(seed % 4);
    Patterns patterns = new Patterns.Builder().addText(pattern).build();
    List<String> expected = new ArrayList<>();
    long earlier = 0;
    for (int i = 0; i < 8; i++) {
      Sample sample = new Sample(random, Sample.KINDS.get(random.nextInt(5)), random.nextInt(300));
      Packer packer = Packer.values()[random.nextInt(5)];
      file("in/" + i, random.nextInt(3) == 0 ? packer.pack(sample.bytes()) : sample.bytes());
      for (Sample.Match m : sample.search(patterns, Matching.EXACT, 0)) {
        long global = earlier + m.offset();
        expected.add(
            "in/%d:%d:%d:%d:%d".formatted(i, m.offset(), global, m.line(), m.charOffset()));
      }
      earlier += sample.bytes().length;
    }
    int limit = random.nextBoolean() ? Integer.MAX_VALUE : random.nextInt(expected.size() + 1);
    List<Object> args =
        List.of(
            "--columns=path,offset,global_offset,line,char_offset",
            "--split-size=" + (1 + random.nextInt(1 << random.nextInt(10))),
            limit == Integer.MAX_VALUE ? "-F" : "--limit=" + limit,
            pattern,
            root.resolve("in"));
    List<String> wanted = expected.stream().limit(limit).toList();
    assertThat(run(args).lines()).isEqualTo(wanted);
    run("--format=text", "--output", root.resolve("out"), args).lines();
    assertThat(partLines(root.resolve("out"))).isEqualTo(wanted);
  }

  @Test
  void aPatternMayBeLongerThanASplit() {
    String pattern = "ab".repeat(500);
    assertThat(
            run("--split-size=7", "--columns=offset", pattern, file("f", pattern + "abab")).lines())
        .containsExactly("0", "2", "4");
  }

  @Test
  void theCorpusIsReadOnceForAllColumns() {
    int length = 4 << 20;
    file("in/f", ("x".repeat(1017) + "needle\n").repeat(length / 1024));
    String columns = "--columns=global_offset,line,char_offset,after";
    Path out = root.resolve("out");
    run(columns, "--split-size=1m", "--output", out, "needle", "shaky:" + root + "/in").lines();
    assertThat(ShakyFileSystem.BYTES_READ.get()).isBetween((long) length, length + 20_000L);
    assertThat(ShakyFileSystem.OPEN_STREAMS).hasValue(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.GZ", "a.gzip", "a", "a.snappy"})
  void contentDecidesWhatAFileIs(String name) {
    assertThat(run("NEEDLE", file(name, Bytes.gzip("xNEEDLE"))).lines()).hasSize(1);
    assertThat(run("NEEDLE", file("a.gz", "xNEEDLE")).lines()).containsExactly("a.gz:1:NEEDLE");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Gzip", "BZip2", "Default", "Lz4", "Snappy"})
  void whatSparkCompressedIsRead(String codec) throws ClassNotFoundException {
    Class<?> type = Class.forName("org.apache.hadoop.io.compress." + codec + "Codec");
    List<String> lines = IntStream.range(0, 100_000).mapToObj(i -> "line " + i).toList();
    jsc()
        .parallelize(lines, 2)
        .saveAsTextFile(root + "/in", type.asSubclass(CompressionCodec.class));
    long offset = String.join("\n", lines).indexOf("line 99999");
    assertThat(run("--columns=global_offset", "line 99999", root.resolve("in")).lines())
        .containsExactly(String.valueOf(offset));
  }

  @Test
  void theLargestCompressedFilesStartFirst() {
    Random random = new Random(1);
    for (int i = 0; i < 8; i++) {
      file(i + ".gz", Packer.GZIP.pack(Bytes.random(random, i == 7 ? 900_000 : 300_000, 256)));
    }
    run("-c", "x", "shaky:" + root).lines();
    assertThat(ShakyFileSystem.OPENED.subList(0, 2)).contains("7.gz");
  }

  /** Each start has up to 1,000 patterns, and following them all took minutes. */
  @Test
  @Timeout(60)
  void wordEdgesAreTestedBeforeAChainOfPrefixes() {
    String prefixes =
        IntStream.range(0, 1000)
            .mapToObj(n -> "a".repeat(n + 1) + "\n" + "ab ".repeat(n) + "a\n")
            .collect(Collectors.joining());
    Path text = file("f", "a".repeat(5 << 20) + " " + "ab ".repeat(2 << 20) + "a");
    for (String folding : List.of("-F", "-i")) {
      assertThat(run("-wc", folding, "-f", file("list", prefixes), text).lines())
          .containsExactly("f:1000");
    }
  }

  @Test
  void aLineThatIsCutInsideItsLineEndHasNoCarriageReturn() {
    String line = "needle" + "x".repeat(199);
    assertThat(run("--columns=line_text", "needle", file("f", line + "\r\nmore")).lines())
        .containsExactly(line);
  }
}
