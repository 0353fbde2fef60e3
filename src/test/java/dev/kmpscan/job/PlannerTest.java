package dev.kmpscan.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.input.Split;
import dev.kmpscan.listing.Listing;
import dev.kmpscan.store.BlockHosts;
import dev.kmpscan.store.CorpusFile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PlannerTest {
  private static final long MIB = 1 << 20;

  @Property(seed = "1", tries = 200)
  void splitsCoverEveryFileOnceAndInOrder(@ForAll long seed) {
    Random random = new Random(seed);
    List<CorpusFile> files =
        IntStream.range(0, random.nextInt(20))
            .mapToObj(i -> file("f" + i, random.nextLong(1L << random.nextInt(36))))
            .toList();
    Optional<Long> splitSize =
        random.nextBoolean()
            ? Optional.empty()
            : Optional.of(1 + random.nextLong(1L << random.nextInt(32)));
    List<CorpusFile> covered = new ArrayList<>();
    long next = 0;
    for (ScanPartition partition :
        Planner.plan(
            listing(files, Map.of()),
            Map.of(),
            splitSize,
            1 + random.nextInt(50),
            policy -> Map.of())) {
      assertThat(partition.splits().stream().skip(1)).allMatch(Split::isFirst);
      for (Split split : partition.splits()) {
        assertThat(split.start()).isEqualTo(next);
        assertThat(split.start() % splitSize.orElse(1L)).isZero();
        assertThat(split.splitSize()).isEqualTo(splitSize.orElse(split.splitSize()));
        next = split.isLast() ? 0 : split.end();
        if (split.isLast()) {
          covered.add(split.file());
        }
      }
    }
    assertThat(covered).isEqualTo(files);
  }

  @Test
  void oneHugeFileUsesEveryCoreAndSmallFilesShareTasks() {
    assertThat(plan(List.of(file("huge", 4096 * MIB)), 64)).hasSizeGreaterThanOrEqualTo(64);
    assertThat(plan(IntStream.range(0, 100_000).mapToObj(i -> file("f" + i, 900)).toList(), 4))
        .hasSizeBetween(4, 32);
  }

  @Test
  void aZipIsSharedByAllCoresInFewSplits() {
    for (long length : new long[] {10 * MIB, 1_000_000 * MIB}) {
      assertThat(plan(List.of(file("a.zip", length)), 8)).hasSizeBetween(8, 32);
    }
  }

  @Test
  void theTaskThatMayGetAWholeLargeFileIsTheHeaviest() {
    List<ScanPartition> partitions = plan(List.of(file("a", 100 * MIB), file("b", 900 * MIB)), 8);
    ScanPartition heaviest =
        partitions.stream().max(Comparator.comparingLong(ScanPartition::mostWork)).orElseThrow();
    assertThat(heaviest.splits()).anyMatch(s -> s.isFirst() && s.file().path().endsWith("b"));
  }

  @Test
  void splitsFollowBlocksAndNameTheirHosts() {
    CorpusFile file = file("f", 3 * MIB);
    List<BlockHosts> blocks =
        IntStream.range(0, 3)
            .mapToObj(i -> new BlockHosts(i * MIB, MIB, List.of("h" + i)))
            .toList();
    assertThat(
            Planner.plan(
                listing(List.of(file), Map.of(file.path(), blocks)),
                Map.of(),
                Optional.empty(),
                2,
                policy -> Map.of()))
        .extracting(ScanPartition::hosts)
        .containsExactly(List.of("h0"), List.of("h1"), List.of("h2"));
  }

  private static List<ScanPartition> plan(List<CorpusFile> files, int cores) {
    return Planner.plan(
        listing(files, Map.of()), Map.of(), Optional.empty(), cores, policy -> Map.of());
  }

  private static Listing listing(List<CorpusFile> files, Map<String, List<BlockHosts>> blocks) {
    return new Listing(files, blocks, List.of(), List.of(), List.of(), true);
  }

  private static CorpusFile file(String name, long length) {
    return new CorpusFile("file:/" + name, length, 0);
  }
}
