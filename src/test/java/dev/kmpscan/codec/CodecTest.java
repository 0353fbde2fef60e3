package dev.kmpscan.codec;

import static dev.kmpscan.testing.Bytes.join;
import static dev.kmpscan.testing.Bytes.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Packer;
import dev.kmpscan.testing.Unpacked;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CodecTest {
  /** These carry no checksum as written here, so damage inside a block can go unseen. */
  private static final Set<Packer> UNCHECKED =
      Set.of(Packer.LZ4, Packer.SNAPPY_JAVA, Packer.HADOOP_LZ4, Packer.HADOOP_SNAPPY);

  @ParameterizedTest
  @EnumSource
  void allMembersAreRead(Packer packer) throws IOException {
    byte[] stored = join(packer.pack("xxNEE"), packer.pack(""), packer.pack("DLExxNEEDLE"));
    assertThat(read(packer.fileName, stored)).isEqualTo(utf8("xxNEEDLExxNEEDLE"));
  }

  /** The library cannot write several linked blocks; {@link CodecToolsTest} has the tool do it. */
  @ParameterizedTest
  @EnumSource(names = "LZ4_LINKED", mode = EnumSource.Mode.EXCLUDE)
  void manyBlocksAreRead(Packer packer) throws IOException {
    byte[] content = numbers(120_000);
    assertThat(read(packer.fileName, packer.pack(content))).isEqualTo(content);
  }

  @ParameterizedTest
  @EnumSource
  void aCutAnywhereIsAFault(Packer packer) {
    byte[] stored = packer.pack(numbers(60));
    for (int length = packer.shortestCut; length < stored.length; length++) {
      byte[] cut = Arrays.copyOf(stored, length);
      assertThatThrownBy(() -> read(packer.fileName, cut), "cut at %d", length)
          .isInstanceOf(FileFault.class)
          .hasMessageStartingWith(packer.fileName + ": bad ");
    }
  }

  @ParameterizedTest
  @EnumSource
  void junkBetweenMembersIsAFault(Packer packer) {
    byte[] stored = join(packer.pack("one"), utf8("some junk"), packer.pack("two"));
    assertThatThrownBy(() -> read(packer.fileName, stored)).isInstanceOf(FileFault.class);
  }

  @ParameterizedTest
  @EnumSource(names = "LZ4_LINKED", mode = EnumSource.Mode.EXCLUDE)
  void whatCameBeforeACutIsDelivered(Packer packer) {
    byte[] content = numbers(120_000);
    byte[] stored = packer.pack(content);
    ByteArrayOutputStream delivered = new ByteArrayOutputStream();
    byte[] cut = Arrays.copyOf(stored, stored.length - 1);
    assertThatThrownBy(
            () -> {
              InputStream in = open(packer.fileName, cut);
              byte[] buffer = new byte[1 << 20];
              for (int read; (read = in.read(buffer)) >= 0; ) {
                delivered.write(buffer, 0, read);
              }
            })
        .isInstanceOf(FileFault.class);
    assertThat(delivered.size()).isGreaterThan(content.length / 2);
    assertThat(delivered.toByteArray()).isEqualTo(Arrays.copyOf(content, delivered.size()));
  }

  @Test
  void theChecksumOfAGzipHeaderIsChecked() {
    byte[] plain = Bytes.gzip("text");
    byte[] header = join(Arrays.copyOf(plain, 10), utf8("name\0"));
    header[3] = 2 | 8;
    CRC32 crc = new CRC32();
    crc.update(header);
    byte[] sum = {(byte) crc.getValue(), (byte) (crc.getValue() >> 8)};
    byte[] stored = join(header, sum, Arrays.copyOfRange(plain, 10, plain.length));
    assertThat(Unpacked.of("f", stored)).isEqualTo(new Unpacked("text", List.of(), null));
    stored[11]++;
    assertThat(Unpacked.of("f", stored).fault()).endsWith("the header's checksum is wrong");
  }

  @Test
  void aLengthOfGigabytesInLz4JavaIsRefusedNotAllocated() {
    byte[] stored = Packer.LZ4_JAVA.pack("text ".repeat(100));
    ByteBuffer.wrap(stored).order(ByteOrder.LITTLE_ENDIAN).putInt(9, Integer.MAX_VALUE);
    assertThat(Unpacked.of("f", stored).fault()).endsWith("a block has an impossible length");
  }

  @ParameterizedTest
  @CsvSource({"31, 129, 1", "31, 1, 0", "27, 129, 0"})
  void aZstdWindowGetsAWarningOnceItIsLarge(int windowLog, int mebibytes, int expected)
      throws IOException {
    // After the header come blocks of 128 KiB of one byte, and an empty last one.
    String frame =
        "28b52ffd00%02x%s010000".formatted((windowLog - 10) << 3, "02001078".repeat(8 * mebibytes));
    InputStream stored = new ByteArrayInputStream(HexFormat.of().parseHex(frame));
    List<Warning> warnings = new ArrayList<>();
    try (InputStream in = Codec.ZSTD.decompress(stored, "f", warnings::add)) {
      assertThat(in.transferTo(OutputStream.nullOutputStream())).isEqualTo(mebibytes << 20);
    }
    assertThat(warnings).hasSize(expected).noneMatch(Warning::hidesMatches);
  }

  @ParameterizedTest
  @ValueSource(strings = {"x.snappy", "x.lz4", "x.deflate"})
  void theMagicNumberOfAnotherFormatOutranksTheName(String name) {
    String tar = "name" + "\0".repeat(253) + "ustar";
    for (String head : List.of("PAR1\25", "ORC\n", "Obj\1", "PK\3\4", tar)) {
      assertThat(CodecDetector.codec(name, utf8(head))).isEmpty();
    }
    assertThat(CodecDetector.codec(name, utf8("\0" + tar.substring(1)))).isPresent();
  }

  @Test
  void anXzDictionaryOverTheLimitIsNotCalledBadData() throws IOException {
    byte[] stored = Packer.XZ.pack(utf8("text"));
    // The block's header follows the stream's 12 bytes. Its fifth byte sizes the dictionary.
    stored[16] = 37;
    CRC32 crc = new CRC32();
    crc.update(stored, 12, 8);
    ByteBuffer.wrap(stored).order(ByteOrder.LITTLE_ENDIAN).putInt(20, (int) crc.getValue());
    assertThat(Runtime.getRuntime().maxMemory()).isLessThan(6L << 30);
    assertThatThrownBy(() -> read("f", stored))
        .hasMessageStartingWith("f: its xz dictionary needs 1536 MiB")
        .hasMessageContaining("--executor-memory");
  }

  @Test
  void zerosMayPadAFile() throws IOException {
    assertThat(read("f", join(Bytes.gzip("text"), new byte[5000]))).isEqualTo(utf8("text"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain text", "BZh is how it starts", "BZh9 too", "BZ", "(", ""})
  void textIsNotTakenForACompressedFile(String text) {
    assertThat(CodecDetector.codec("a.gz", utf8(text))).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void damageGivesTheRightAnswerOrAFault(Packer packer) throws IOException {
    Random random = new Random(packer.ordinal());
    byte[] content = numbers(300);
    byte[] stored = packer.pack(content);
    int faults = 0;
    for (int round = 0; round < 600; round++) {
      byte[] damaged = stored.clone();
      for (int bytes = 1 + random.nextInt(3); bytes > 0; bytes--) {
        int at = random.nextInt(random.nextBoolean() ? 24 : damaged.length);
        damaged[at] =
            (byte) (random.nextBoolean() ? random.nextInt() : damaged[at] ^ 1 << random.nextInt(8));
      }
      try {
        if (CodecDetector.codec(packer.fileName, damaged).isPresent()) {
          byte[] read = read(packer.fileName, damaged);
          // A snappy chunk whose type is damaged may read as one that is meant to be skipped.
          boolean skipped = packer == Packer.SNAPPY && read.length == 0 && damaged[10] < 0;
          assertThat(UNCHECKED.contains(packer) || skipped || Arrays.equals(read, content))
              .as("round %d", round)
              .isTrue();
        }
      } catch (FileFault expected) {
        faults++;
      }
    }
    assertThat(faults).isGreaterThan(50);
  }

  @Test
  void randomBytesAfterAnyMagicNumberNeverCrashOrHang() throws IOException {
    Random random = new Random(1);
    int faults = 0;
    for (Packer packer : Packer.values()) {
      byte[] valid = packer.pack("text");
      for (int round = 0; round < 300; round++) {
        byte[] noise = Bytes.random(random, random.nextInt(60), 256);
        byte[] stored = join(Arrays.copyOf(valid, random.nextInt(12)), noise);
        try {

          read(packer.fileName, stored);
        } catch (FileFault expected) {
          faults++;
        }
      }
    }
    assertThat(faults).isGreaterThan(1000);
  }

  static byte[] read(String name, byte[] stored) throws IOException {
    try (InputStream in = open(name, stored)) {
      return in.readAllBytes();
    }
  }

  static byte[] numbers(int count) {
    return utf8(IntStream.range(0, count).mapToObj(i -> i + "\n").collect(Collectors.joining()));
  }

  private static InputStream open(String name, byte[] stored) {
    InputStream trickle = Unpacked.trickle(stored, 7);
    Optional<Codec> codec =
        CodecDetector.codec(name, Arrays.copyOf(stored, Math.min(stored.length, 4096)));
    return codec.map(found -> found.decompress(trickle, name, warning -> {})).orElse(trickle);
  }
}
