package dev.kmpscan.fuzz;

import static dev.kmpscan.testing.Bytes.join;
import static dev.kmpscan.testing.Bytes.utf8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Bgzf;
import dev.kmpscan.testing.Packer;
import dev.kmpscan.testing.Unpacked;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Any bytes as a compressed file, after one that picks its name: buffer sizes change nothing. */
final class FramingTarget implements Target {
  private static final List<String> NAMES = List.of("f", "f.deflate", "f.lz4", "f.SNAPPY");
  private static final String TEXT = "one two three, one two three, four\n".repeat(3);

  @Override
  public List<byte[]> seeds() {
    List<byte[]> seeds = new ArrayList<>();
    for (Packer packer : Packer.values()) {
      byte[] name = {(byte) NAMES.indexOf(packer.fileName)};
      seeds.add(join(name, packer.pack(TEXT), packer.pack("x")));
    }
    seeds.add(join(new byte[1], Bgzf.pack(utf8(TEXT), 60)));
    return seeds;
  }

  @Override
  public void check(byte[] input) {
    if (input.length == 0) {
      return;
    }
    String name = NAMES.get(Math.floorMod(input[0], NAMES.size()));
    byte[] stored = Arrays.copyOfRange(input, 1, input.length);
    if (!Unpacked.isCompressed(name, stored)) {
      return;
    }
    Unpacked atOnce = Unpacked.of(name, stored);
    Unpacked inPieces = Unpacked.of(name, stored, 3, new byte[61]);
    if (Math.max(atOnce.content().length(), inPieces.content().length()) == Unpacked.MOST) {
      return;
    }
    if (atOnce.fault() == null) {
      assertThat(inPieces).isEqualTo(atOnce);
    } else {
      assertThat(List.of(atOnce, inPieces))
          .allSatisfy(read -> assertThat(read.fault()).startsWith(name + ": bad ").hasLineCount(1));
    }
  }
}
