package dev.kmpscan.codec.split;

import static dev.kmpscan.testing.Bytes.join;
import static dev.kmpscan.testing.Bytes.utf8;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.codec.Codec;
import dev.kmpscan.codec.SeamKind;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Deflating;
import dev.kmpscan.testing.FalseStarts;
import dev.kmpscan.testing.InRanges;
import dev.kmpscan.testing.Packer;
import dev.kmpscan.testing.Splittable;
import dev.kmpscan.testing.Unpacked;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Ranges give the content, the warnings and the fault of one reader that starts at the start. */
class SplitDecodingTest {
  private final Random random = new Random(1);

  @ParameterizedTest
  @EnumSource
  void everySeamIsFoundAtAnySplitSize(Splittable format) throws IOException {
    byte[] content = Bytes.random(random, 1600, 6);
    byte[] stored = format.pack(content, 200);
    for (int splitSize : new int[] {3, 50, 170, 400, stored.length}) {
      InRanges ranges = agreed(format.kind, stored, splitSize);
      assertThat(ranges.result().content()).isEqualTo(new String(content, ISO_8859_1));
      assertThat(ranges.repeated()).isZero();
      assertThat(ranges.withContent()).isGreaterThanOrEqualTo(splitSize <= 50 ? 8 : 1);
    }
  }

  @ParameterizedTest
  @EnumSource
  void damageAnywhereGivesTheSameFaultAfterTheSameContent(Splittable format) throws IOException {
    byte[] stored = format.pack(Bytes.random(random, 480, 4), 120);
    int faults = 0;
    for (int at = 10; at < stored.length; at += at < stored.length - 40 ? 3 : 1) {
      byte[] damaged = stored.clone();
      damaged[at] ^= (byte) (1 << random.nextInt(Byte.SIZE));
      for (byte[] bad : List.of(damaged, Arrays.copyOf(stored, at))) {
        faults += agreed(format.kind, bad, 50 + random.nextInt(90)).result().isClean() ? 0 : 1;
      }
    }
    assertThat(faults).isGreaterThan(stored.length / 2);
  }

  @ParameterizedTest
  @EnumSource(names = {"GZIP_BLOCKS", "BZIP2_BLOCKS", "XZ_BLOCKS"})
  void aChecksumThatNoTaskCanCheckAloneIsChecked(Splittable format) throws IOException {
    byte[] stored = format.pack(Bytes.random(random, 1600, 6), 200);
    byte[] wrong = join(FalseStarts.withWrongChecksum(format, stored), stored);
    InRanges ranges = agreed(format.kind, wrong, 100);
    assertThat(ranges.result().fault()).endsWith("its checksum is wrong");
    assertThat(ranges.result().content()).hasSize(1600);
    assertThat(ranges.repeated()).isOne();
  }

  @ParameterizedTest
  @EnumSource
  void joinedFilesWithPaddingAndOtherFormatsBetweenThem(Splittable format) throws IOException {
    byte[] stored = format.pack(Bytes.random(random, 800, 6), 200);
    byte[] other = join(new byte[8], Packer.LZ4_JAVA.pack("other"));
    for (byte[] between : List.of(new byte[0], new byte[12], other, utf8("junk"))) {
      agreed(format.kind, join(stored, between, stored, stored), 70);
    }
  }

  @Test
  void windowsAreHandedOnThroughManyRanges() throws IOException {
    byte[] content = Deflating.content(random, 1_500_000);
    byte[] small = Packer.GZIP.pack("a member that is shorter than a window");
    byte[] stored =
        join(Splittable.GZIP_BLOCKS.pack(content, 9000), small, Packer.GZIP.pack(content));
    for (int splitSize : new int[] {2000, 50_000}) {
      InRanges ranges = agreed(SeamKind.DEFLATE_BLOCK, stored, splitSize);
      assertThat(ranges.result().isClean()).isTrue();
      assertThat(ranges.withContent()).isGreaterThan(stored.length / splitSize / 3);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"GZIP_MEMBER", "DEFLATE_BLOCK"})
  void aGzipStoredInAGzipMisleadsATaskButNotTheDriver(SeamKind kind) throws IOException {
    byte[] text = Splittable.GZIP_BLOCKS.pack(Bytes.random(random, 3000, 6), 500);
    byte[] outer = FalseStarts.gzipInGzip();
    // The second range has a false start and then a true one.
    InRanges ranges = agreed(kind, join(outer, text, outer), outer.length * 3 / 5);
    assertThat(ranges.result().isClean()).isTrue();
    assertThat(ranges.repeated()).isPositive();
  }

  @Test
  void textThatSpellsTheMarkerOfBzip2() throws IOException {
    byte[] stored = Splittable.BZIP2_BLOCKS.pack(FalseStarts.spellingBzip2(random, 4000), 500);
    IntPredicate marker = SeamKind.BZIP2_BLOCK.signsIn(Arrays.copyOf(stored, stored.length + 8));
    assertThat(IntStream.range(0, stored.length * Byte.SIZE).filter(marker)).hasSize(2 * 8);
    for (int splitSize : new int[] {9, 100}) {
      assertThat(agreed(SeamKind.BZIP2_BLOCK, stored, splitSize).result().isClean()).isTrue();
    }
  }

  @ParameterizedTest
  @EnumSource
  void theProbeFindsTheSeamsThatAFileHas(Splittable format) throws IOException {
    byte[] stored = format.pack(Bytes.random(random, 1600, 6), 200);
    assertThat(probe(format.kind.codec(), stored).map(SeamLayout::kind)).contains(format.kind);
  }

  @Test
  void andNoneInOneBlockOrFrameOrInStoredBlocks() throws IOException {
    byte[] content = Bytes.random(random, 5000, 6);
    assertThat(probe(Codec.XZ, Packer.XZ.pack(content))).isEmpty();
    assertThat(probe(Codec.ZSTD, Packer.ZSTD.pack(content))).isEmpty();
    assertThat(probe(Codec.GZIP, Packer.GZIP.pack(content))).isEmpty();
    assertThat(probe(Codec.GZIP, Packer.GZIP.pack(Bytes.random(random, 200_000, 256)))).isEmpty();
  }

  private static Optional<SeamLayout> probe(Codec codec, byte[] stored) throws IOException {
    return SeamLayout.probe(codec, InRanges.bytesOf(stored), stored.length);
  }

  private static InRanges agreed(SeamKind kind, byte[] stored, int splitSize) throws IOException {
    InRanges ranges = new InRanges(new SeamLayout(kind, kind.headerOf(stored)), stored, splitSize);
    assertThat(ranges.result()).as("splits of %d", splitSize).isEqualTo(Unpacked.of("f", stored));
    return ranges;
  }
}
