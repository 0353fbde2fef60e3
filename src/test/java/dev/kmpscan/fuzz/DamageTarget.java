package dev.kmpscan.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Packer;
import dev.kmpscan.testing.Unpacked;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Damage to a file that has checksums gives a fault or leaves the content as it was. The input is a
 * byte that picks the format, and pairs of a place and the bits to flip there.
 */
final class DamageTarget implements Target {
  /** Too few to forge a checksum of four bytes along with the content. */
  private static final int MOST_EDITS = 3;

  private static final String FIRST = "one two three, one two three, four\n";
  private static final String SECOND = "five five five five five six\n";
  private static final List<byte[]> FILES =
      Stream.of(Packer.GZIP, Packer.BZIP2, Packer.XZ, Packer.ZSTD, Packer.LZ4_JAVA)
          .map(packer -> Bytes.join(packer.pack(FIRST), packer.pack(SECOND)))
          .toList();

  @Override
  public List<byte[]> seeds() {
    return IntStream.range(0, FILES.size())
        .mapToObj(file -> new byte[] {(byte) file, 20, 0, 40, 0, 80, 0})
        .toList();
  }

  @Override
  public void check(byte[] input) {
    if (input.length == 0) {
      return;
    }
    byte[] stored = FILES.get(Math.floorMod(input[0], FILES.size())).clone();
    for (int at = 1; at + 1 < input.length && at < 2 * MOST_EDITS; at += 2) {
      stored[(input[at] & 0xff) % stored.length] ^= input[at + 1];
    }
    if (Unpacked.isCompressed("f", stored)) {
      Unpacked read = Unpacked.of("f", stored);
      if (read.fault() == null) {
        assertThat(read.content()).isEqualTo(FIRST + SECOND);
      }
    }
  }
}
