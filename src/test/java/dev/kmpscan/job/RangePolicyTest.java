package dev.kmpscan.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.store.CorpusFile;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RangePolicyTest {
  private static final long MIB = 1 << 20;
  private static final long TERABYTE = 1_000_000_000_000L;

  @ParameterizedTest
  @CsvSource({
    // name, MiB, files, cores, in one pass, in two
    "f.gz, 1000, 1, 1, false, false",
    "f.gz, 1000, 1, 2, true, false",
    "f.gz, 1000, 1, 3, true, true",
    "f.gz, 1000, 8, 8, false, false",
    "f.gz, 1000, 9, 8, false, false",
    "f.gz, 1000, 4, 8, true, false",
    "f.gz, 1000, 3, 8, true, true",
    "f.gz, 3, 1, 8, false, false",
    "f.bz2, 3, 1, 8, true, true",
    "f.lz4, 1000, 1, 8, false, false",
    "f.txt, 1000, 1, 8, false, false"
  })
  void aFileIsSplitOnlyIfTheJobEndsSooner(
      String name, long mebibytes, int count, int cores, boolean inOnePass, boolean inTwo) {
    CorpusFile file = file(name, mebibytes * MIB);
    List<CorpusFile> files = Collections.nCopies(count, file);
    RangePolicy rule = rule(files, cores, Optional.empty());
    assertThat(rule.holdsUpTheJob(file)).isEqualTo(inOnePass);
    assertThat(inOnePass && !rule.worthTwoPasses(files).isEmpty()).isEqualTo(inTwo);
  }

  @Test
  void aSplitSizeAppliesButAddsNoWorkToACorpusOfManyFiles() {
    CorpusFile file = file("f.gz", 1000 * MIB);
    RangePolicy alone = rule(List.of(file), 2, Optional.of(64 * MIB));
    assertThat(alone.worthTwoPasses(List.of(file))).containsExactly(file);
    assertThat(alone.rangeSize(file, file.length())).isEqualTo(64 * MIB);
    assertThat(rule(List.of(file, file), 2, Optional.of(64 * MIB)).holdsUpTheJob(file)).isFalse();
  }

  @Test
  void theDriverIsNeverGivenMoreRangesOrWindowsThanItCanHold() {
    CorpusFile file = file("f.gz", 10 * TERABYTE);
    RangePolicy rule = rule(List.of(file), 10_000, Optional.of(1L));
    assertThat(file.length() / rule.rangeSize(file, 0)).isBetween(99_000L, 100_000L);
    assertThat(file.length() / rule.rangeSize(file, file.length())).isBetween(4000L, 4096L);
  }

  private static RangePolicy rule(List<CorpusFile> files, int cores, Optional<Long> splitSize) {
    long work = files.stream().mapToLong(file -> Planner.weigh(file, file.length())).sum();
    return new RangePolicy(work, cores, splitSize);
  }

  private static CorpusFile file(String name, long length) {
    return new CorpusFile("file:/" + name, length, 0);
  }
}
