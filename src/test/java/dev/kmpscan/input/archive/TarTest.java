package dev.kmpscan.input.archive;

import static dev.kmpscan.testing.Archives.item;
import static dev.kmpscan.testing.Archives.tar;
import static dev.kmpscan.testing.Bytes.join;
import static dev.kmpscan.testing.Bytes.utf8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.testing.Archives;
import dev.kmpscan.testing.Archives.Item;
import dev.kmpscan.testing.Packer;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TarTest {
  /** Headers at 0, 1024 and 2048, and the end at 3072. */
  private static final byte[] THREE = tar(item("a", "one"), item("b", "two"), item("c", "three"));

  @ParameterizedTest
  @ValueSource(ints = {TarArchiveOutputStream.LONGFILE_GNU, TarArchiveOutputStream.LONGFILE_POSIX})
  void longNamesAndEverySizeAroundABlock(int dialect) {
    Item[] items =
        IntStream.of(0, 1, 511, 512, 513, 4095, 4096, 4097, 300_000)
            .mapToObj(size -> item("é/".repeat(size % 300) + size, "x".repeat(size)))
            .toArray(Item[]::new);
    assertThat(Walked.of(tar("UTF-8", dialect, items), 7000).clean())
        .isEqualTo(
            Stream.of(items).map(it -> it.name() + "=" + "x".repeat(it.content().length)).toList());
  }

  @Test
  void namesThatAreNotUtf8StayApart() {
    byte[] latin =
        tar("ISO-8859-1", TarArchiveOutputStream.LONGFILE_GNU, item("é", "1"), item("è", "2"));
    assertThat(Walked.of(latin).clean()).containsExactly("\\xe9=1", "\\xe8=2");
  }

  @Test
  void aFirstNameMayLookLikeAMagicNumber() {
    assertThat(Walked.of(tar(item("BZh91AY&SY", "x"))).clean()).containsExactly("BZh91AY&SY=x");
    assertThat(Walked.of(tar(item("PK\3\4", "x"))).clean()).containsExactly("PK\3\4=x");
  }

  @Test
  void joinedTarsAreAllRead() {
    assertThat(
            Walked.of(join(THREE, new byte[5120], tar(item("d/", ""), item("d/e", "4")))).clean())
        .containsExactly("a=one", "b=two", "c=three", "d/e=4");
  }

  @Test
  void everyCutIsOneFaultButBetweenMembersItIsAWarning() {
    for (int length = 263; length < 3072 + 512; length += length % 512 < 8 ? 1 : 63) {
      Walked walked = Walked.of(Arrays.copyOf(THREE, length));
      if (length % 1024 == 0 || length > 3072) {
        assertThat(walked.clean()).hasSize(length / 1024);
        assertThat(walked.warnings())
            .singleElement()
            .matches(Warning::hidesMatches)
            .asString()
            .contains("no end mark");
      } else {
        assertThat(walked.faults())
            .as("at %d", length)
            .singleElement()
            .asString()
            .contains("cut short");
      }
    }
    assertThat(Walked.of(join(Arrays.copyOf(THREE, 2048), pax("path=d"))).faults())
        .containsExactly(": the tar is cut short after b");
    Walked inData = Walked.of(Arrays.copyOf(THREE, 1538));
    assertThat(inData.members()).containsExactly("a=one", "b=tw");
    assertThat(inData.faults()).containsExactly("b: the tar is cut short");
  }

  @Test
  void aWrongChecksumLosesOneMember() {
    byte[] damaged = THREE.clone();
    damaged[1024] = 'B';
    Walked walked = Walked.of(damaged);
    assertThat(walked.members()).containsExactly("a=one", "c=three");
    assertThat(walked.faults()).containsExactly(": a tar header after a has a wrong checksum");
  }

  @Test
  void aZeroedHeaderIsNoEnd() {
    byte[] damaged = THREE.clone();
    Arrays.fill(damaged, 1024, 1536, (byte) 0);
    assertThat(Walked.of(damaged).members()).containsExactly("a=one", "c=three");
    assertThat(Walked.of(damaged).faults()).hasSize(1);
  }

  @Test
  void zerosAfterAnExtendedHeaderAreNoEnd() {
    byte[] damaged = tar(item("n".repeat(120), "one"));
    Arrays.fill(damaged, 1024, damaged.length, (byte) 0);
    assertThat(Walked.of(damaged).faults()).singleElement().asString().contains("is all zeros");
    assertThat(Walked.of(join(damaged, THREE)).members())
        .containsExactly("a=one", "b=two", "c=three");
  }

  @Test
  void junkAfterTheEndMarkIsAWarningUnlessAHeaderFollowsIt() {
    Walked little = Walked.of(join(THREE, utf8("more")));
    assertThat(little.clean()).hasSize(3);
    assertThat(little.warnings()).singleElement().matches(warning -> !warning.hidesMatches());
    assertThat(Walked.of(join(THREE, utf8("more".repeat(3000)))).warnings())
        .singleElement()
        .matches(Warning::hidesMatches);

    Walked between = Walked.of(join(THREE, utf8("x".repeat(512)), THREE));
    assertThat(between.members()).hasSize(6);
    assertThat(between.faults()).containsExactly(": a tar header after c has a wrong checksum");
  }

  @Test
  void theCompressionAroundATarIsCheckedToItsEnd() {
    byte[] stored = Packer.GZIP.pack(join(THREE, new byte[300_000]));
    stored[stored.length - 6] ^= 1;
    Walked walked = Walked.of(stored);
    assertThat(walked.members()).hasSize(3);
    assertThat(walked.faults()).containsExactly(": bad gzip data: its checksum is wrong");
  }

  @Test
  void aPaxSizeOverridesTheHeader() {
    byte[] member = tar(item("a", "one two"));
    Arrays.fill(member, 124, 135, (byte) '0');
    assertThat(Walked.of(join(pax("size=7"), Archives.seal(member, 0))).clean())
        .containsExactly("a=one two");
  }

  /** Commons Compress skips a block too many after such a map. */
  @Test
  void aSparseMapMayFillItsBlockExactly() {
    String map = "26\n" + "%09d\n%08d\n".repeat(26).formatted(pieces(26));
    map = "0".repeat(512 - map.length()) + map;
    assertThat(Walked.of(sparse(52, map + "x".repeat(26))).clean())
        .containsExactly("holes=" + "\0x".repeat(26));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1\n9\n2\n", "2\n4\n1\n0\n1\n", "1\n0\n1\n", "9\n0\n2\n", "1\n-1\n2\n"})
  void aSparseMapMustFitItsMember(String map) {
    Walked walked =
        Walked.of(join(sparse(10, map + "\0".repeat(512 - map.length()) + "xx"), THREE));
    assertThat(walked.faults()).singleElement().asString().startsWith("holes: its header has");
    assertThat(walked.members()).hasSize(3);
  }

  @Test
  void hugeHolesAreRefusedUnread() {
    Walked walked = Walked.of(join(sparse(1L << 60, "0\n" + "\0".repeat(510)), THREE));
    assertThat(walked.faults()).singleElement().asString().startsWith("holes: the archive expands");
    assertThat(walked.members()).hasSize(3);
  }

  @Test
  void aNameHasALimit() {
    String longest = "n".repeat(65_535);
    // The library's writer takes quadratic time to shorten such names.
    byte[] first = join(pax("path=" + longest), tar(item("a", "1")));
    byte[] second = join(pax("path=" + longest + "n"), tar(item("b", "2"), item("c", "3")));
    Walked walked = Walked.of(join(first, second));
    assertThat(walked.members()).containsExactly(longest + "=1", "c=3");
    assertThat(walked.faults())
        .containsExactly(
            "n".repeat(100) + "...: its name is longer than 65,535 bytes, which is the limit");
  }

  @Test
  void anExtendedHeaderHasALimit() {
    Walked walked = Walked.of(join(pax("comment=" + "c".repeat(8 << 20)), THREE));
    assertThat(walked.members()).hasSize(3);
    assertThat(walked.faults())
        .containsExactly(": a tar header is longer than 8,388,608 bytes, which is the limit");
  }

  private static Object[] pieces(int count) {
    return IntStream.range(0, 2 * count).mapToObj(i -> i % 2 == 0 ? i + 1 : 1).toArray();
  }

  /** In GNU's format 1.0. */
  private static byte[] sparse(long size, String data) {
    return join(
        pax("GNU.sparse.major=1", "GNU.sparse.name=holes", "GNU.sparse.realsize=" + size),
        tar(item("made-up", data)));
  }

  private static byte[] pax(String... settings) {
    StringBuilder records = new StringBuilder();
    for (String setting : settings) {
      records.append("%08d %s\n".formatted(setting.length() + 10, setting));
    }
    byte[] header = tar(item("pax", records.toString()));
    header[156] = 'x';
    return Arrays.copyOf(Archives.seal(header, 0), header.length - 1024);
  }
}
