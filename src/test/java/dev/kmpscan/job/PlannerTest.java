package dev.kmpscan.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.input.Slice;
import dev.kmpscan.listing.Listing;
import dev.kmpscan.store.Block;
import dev.kmpscan.store.CorpusFile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PlannerTest {
  private static final long MIB = 1 << 20;

  @Property(seed = "1", tries = 200)
  void slicesCoverEveryFileOnceAndInOrder(@ForAll long seed) {
    Random random = new Random(seed);
    List<CorpusFile> files =
        IntStream.range(0, random.nextInt(20))
            .mapToObj(i -> file("f" + i, random.nextLong(1L << random.nextInt(36))))
            .toList();
    OptionalLong splitSize =
        random.nextBoolean()
            ? OptionalLong.empty()
            : OptionalLong.of(1 + random.nextLong(1L << random.nextInt(32)));
    List<CorpusFile> covered = new ArrayList<>();
    long next = 0;
    for (Batch batch :
        Planner.plan(listing(files, Map.of()), Map.of(), splitSize, 1 + random.nextInt(50))) {
      assertThat(batch.slices().stream().skip(1)).allMatch(Slice::isFirst);
      for (Slice slice : batch.slices()) {
        assertThat(slice.start()).isEqualTo(next);
        assertThat(slice.start() % splitSize.orElse(1)).isZero();
        assertThat(slice.splitSize()).isEqualTo(splitSize.orElse(slice.splitSize()));
        next = slice.isLast() ? 0 : slice.end();
        if (slice.isLast()) {
          covered.add(slice.file());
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
  void theTaskThatMayGetAWholeLargeFileIsTheHeaviest() {
    List<Batch> batches = plan(List.of(file("a", 100 * MIB), file("b", 900 * MIB)), 8);
    Batch heaviest = batches.stream().max(Comparator.comparingLong(Batch::mostWork)).orElseThrow();
    assertThat(heaviest.slices()).anyMatch(s -> s.isFirst() && s.file().path().endsWith("b"));
  }

  @Test
  void splitsFollowBlocksAndNameTheirHosts() {
    CorpusFile file = file("f", 3 * MIB);
    List<Block> blocks =
        IntStream.range(0, 3).mapToObj(i -> new Block(i * MIB, MIB, List.of("h" + i))).toList();
    assertThat(
            Planner.plan(
                listing(List.of(file), Map.of(file.path(), blocks)),
                Map.of(),
                OptionalLong.empty(),
                2))
        .extracting(Batch::hosts)
        .containsExactly(List.of("h0"), List.of("h1"), List.of("h2"));
  }

  private static List<Batch> plan(List<CorpusFile> files, int cores) {
    return Planner.plan(listing(files, Map.of()), Map.of(), OptionalLong.empty(), cores);
  }

  private static Listing listing(List<CorpusFile> files, Map<String, List<Block>> blocks) {
    return new Listing(files, blocks, List.of(), List.of(), List.of());
  }

  private static CorpusFile file(String name, long length) {
    return new CorpusFile("file:/" + name, length, 0);
  }
}
