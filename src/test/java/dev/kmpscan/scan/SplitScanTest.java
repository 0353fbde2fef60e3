package dev.kmpscan.scan;

import static dev.kmpscan.testing.Bytes.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.options.Options;
import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Matching;
import dev.kmpscan.testing.Sample;
import dev.kmpscan.testing.Seeds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SplitScanTest {
  @ParameterizedTest
  @CsvSource({"abab, abababab, '[0, 2, 4]'", "121110, 1211121110, [4]", "x, '', []"})
  void everySplitAndBufferSizeGivesTheSameOffsets(
      String pattern, String text, String offsets, @TempDir Path directory) {
    Path file = write(directory.resolve("f"), text);
    Query query = Scans.query(pattern, Matching.EXACT);
    for (int split = 1; split <= text.length() + 1; split++) {
      for (int block = 1; block <= text.length() + 1; block++) {
        assertThat(Scans.of(file, query, MatchDetail.NONE, split, block).offsets())
            .hasToString(offsets);
      }
    }
  }

  /** Matches are rare here, so only their neighbourhoods are folded. */
  @Property(seed = "2", tries = 100)
  void aCaselessPatternIsFoundAmongLongStretchesOfOtherText(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<String> spellings = List.of("ſ\u212aé-Lotſ", "SKÉ-LOTS", "ské-lots");
    StringBuilder text = new StringBuilder();
    List<Integer> expected = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      String filler = List.of("x", "漢", "\u212a", "-lot").get(random.nextInt(4));
      text.append(filler.repeat(random.nextInt(1 << random.nextInt(13))));
      expected.add(Bytes.utf8(text.toString()).length);
      text.append(spellings.get(random.nextInt(3)));
    }
    Query query = Scans.query("ské-lots", Matching.of(true, false, false, "UTF-8", false));
    Path file = write(Files.createTempFile("sample", ""), text.toString());
    try {
      int block = 1 + random.nextInt(1 << (4 + random.nextInt(14)));
      assertThat(
              Scans.of(file, query, MatchDetail.NONE, 1 + random.nextInt(50_000), block).offsets())
          .isEqualTo(expected);
    } finally {
      Files.delete(file);
    }
  }

  @Property(seed = "1", tries = 2500)
  @AddLifecycleHook(Seeds.ShareOfTries.class)
  void everyColumnIsExactInEveryEncodingAtAnySplitAndBufferSize(@ForAll long seed)
      throws IOException {
    Random random = new Random(seed);
    Sample.Kind kind = Sample.KINDS.get(random.nextInt(Sample.KINDS.size()));
    boolean large = random.nextInt(20) == 0;
    Sample sample = new Sample(random, kind, random.nextInt(large ? 4000 : 120));
    Patterns patterns =
        sample.patterns(random, random.nextBoolean() ? 1 : 2 + random.nextInt(8), true);
    Options matching = sample.matching(random.nextInt(3) == 0, random.nextInt(4) == 0);
    int snippet = random.nextInt(4);
    List<Sample.Match> expected = sample.search(patterns, matching, snippet);
    Query query = new Query(patterns, matching);
    int split = 1 + random.nextInt(large ? 3000 : 1 << random.nextInt(9));
    int block = 1 + random.nextInt(1 << random.nextInt(12));
    boolean compressed = random.nextInt(8) == 0;
    Path file = Files.createTempFile("sample", "");
    try {
      write(
          file, compressed ? Bytes.encode(sample.bytes(), GZIPOutputStream::new) : sample.bytes());
      assertThat(
              Scans.of(file, query, new MatchDetail(true, true, snippet), split, block).matches())
          .as("%s, %s", kind, matching)
          .isEqualTo(expected);
      assertThat(Scans.of(file, query, MatchDetail.NONE, split, block).offsets())
          .isEqualTo(expected.stream().map(match -> (int) match.offset()).toList());
      try (SplitScan scan =
          Scans.open(file, new MatchCursor(query, MatchDetail.NONE, block), split)) {
        scan.count();
        assertThat(scan.result().matches()).isEqualTo(expected.size());
        assertThat(scan.result().contentBytes()).isEqualTo(sample.bytes().length);
      }
    } finally {
      Files.delete(file);
    }
  }
}
