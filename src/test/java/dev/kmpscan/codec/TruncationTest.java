package dev.kmpscan.codec;

import static dev.kmpscan.testing.Bytes.join;
import static dev.kmpscan.testing.Bytes.utf8;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.Zstd;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.testing.Bgzf;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Packer;
import dev.kmpscan.testing.Unpacked;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Files of many small members, cut at every length and read in pieces of several sizes. */
class TruncationTest {
  private static final List<String> TEXTS =
      List.of("a\n", "one two three ".repeat(6), "", "z".repeat(300), "the last line\n");

  /** A scan asks for this much, and a local file gives all that is asked. */
  private static final byte[] LARGE = new byte[256 << 10];

  private record Sizes(int transfer, byte[] buffer) {}

  private static final List<Sizes> SIZES =
      List.of(
          new Sizes(Integer.MAX_VALUE, LARGE),
          new Sizes(Integer.MAX_VALUE, new byte[1]),
          new Sizes(61, new byte[50]),
          new Sizes(1, LARGE));

  @ParameterizedTest
  @EnumSource
  void aCutInsideAnyMemberIsAFault(Packer packer) {
    // In a format without an end mark, a bare header is an empty member.
    int bareHeader = packer.name().startsWith("SNAPPY") ? packer.shortestCut - 1 : 0;
    cutEverywhere(packer.fileName, packer::pack, packer.shortestCut, bareHeader);
  }

  @Test
  void soIsACutInZstdFramesThatStateTheirSizeAndHaveNoChecksum() {
    cutEverywhere("f", text -> Zstd.compress(utf8(text)), 4, 0);
  }

  @Test
  void soIsACutInBgzf() {
    cutEverywhere("f", text -> Bgzf.block(utf8(text)), 2, 0);
  }

  @ParameterizedTest
  @EnumSource(names = {"GZIP", "ZSTD", "LZ4"})
  void aCutIsNoticedWhereverABufferEnds(Packer packer) {
    byte[] last = packer.pack(CodecTest.numbers(20));
    byte[] noise = Bytes.random(new Random(1), 1 << 16, 256);
    for (int length = noise.length - 120; length < noise.length; length++) {
      byte[] stored = join(packer.pack(Arrays.copyOf(noise, length)), last);
      byte[] cut = Arrays.copyOf(stored, stored.length - 20);
      assertThat(Unpacked.of("f", cut, Integer.MAX_VALUE, LARGE).fault()).contains("f: bad ");
    }
  }

  @Test
  void bgzfThatStopsBetweenBlocksGetsAWarning() {
    byte[] data = Bgzf.block(utf8("text"));
    List<byte[]> twoFiles = List.of(data, data, Bgzf.END, data, data, Bgzf.END);
    for (int blocks = 1; blocks <= twoFiles.size(); blocks++) {
      Unpacked read = Unpacked.of("f", join(twoFiles.subList(0, blocks).toArray(byte[][]::new)));
      assertThat(read.fault()).isNull();
      assertThat(read.warnings())
          .as("%d blocks", blocks)
          .isEqualTo(blocks % 3 == 0 ? List.of() : List.of(Caveat.NO_BGZF_END.about("f")));
    }
  }

  @Test
  void alsoWhenZerosOrOtherMembersFollowAndOnlyOnce() {
    byte[] data = Bgzf.block(utf8("text"));
    for (byte[] after : List.of(new byte[100], Bytes.gzip("more"), Packer.ZSTD.pack("more"))) {
      assertThat(Unpacked.of("f", join(data, after, data, after, Bgzf.END)).warnings())
          .singleElement()
          .matches(Warning::hidesMatches);
      assertThat(Unpacked.of("f", join(data, Bgzf.END, after)).isClean()).isTrue();
    }
  }

  @Test
  void pzstdThatStopsAfterAnnouncingAFrameGetsAWarning() {
    byte[] announcement = HexFormat.of().parseHex("502a4d180400000011000000");
    byte[] whole = join(announcement, Packer.ZSTD.pack("text"));
    assertThat(Unpacked.of("f", join(whole, whole)).isClean()).isTrue();
    assertThat(Unpacked.of("f", join(whole, announcement)).warnings())
        .containsExactly(Caveat.NO_PZSTD_FRAME.about("f"));
  }

  private static void cutEverywhere(
      String name, Function<String, byte[]> pack, int shortestCut, int bareHeader) {
    byte[] before = new byte[0];
    for (int whole = 0; whole < TEXTS.size(); whole++) {
      byte[] member = pack.apply(TEXTS.get(whole));
      String intact = String.join("", TEXTS.subList(0, whole));
      for (int kept : IntStream.range(whole == 0 ? shortestCut : 0, member.length).toArray()) {
        byte[] cut = join(before, Arrays.copyOf(member, kept));
        for (Sizes sizes : SIZES) {
          Unpacked read = Unpacked.of(name, cut, sizes.transfer(), sizes.buffer());
          assertThat(read.fault() == null)
              .as("%d members and %d bytes, %d at a time", whole, kept, sizes.transfer())
              .isEqualTo(kept == 0 || kept == bareHeader);
          assertThat(read.content()).startsWith(intact);
          assertThat(intact + TEXTS.get(whole)).startsWith(read.content());
        }
      }
      before = join(before, member);
    }
  }
}
