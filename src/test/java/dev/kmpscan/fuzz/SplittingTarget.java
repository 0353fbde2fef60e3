package dev.kmpscan.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.codec.CodecDetector;
import dev.kmpscan.codec.split.SeamLayout;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.InRanges;
import dev.kmpscan.testing.Splittable;
import dev.kmpscan.testing.Unpacked;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;

/** Any file that the probe would split gives in ranges what it gives whole. */
final class SplittingTarget implements Target {
  @Override
  public List<byte[]> seeds() {
    byte[] content = Bytes.random(new Random(1), 480, 4);
    return Stream.of(Splittable.values()).map(format -> format.pack(content, 120)).toList();
  }

  @Override
  public void check(byte[] input) throws IOException {
    if (!Unpacked.isCompressed("f", input)) {
      return;
    }
    Optional<SeamLayout> splitting =
        SeamLayout.probe(
            CodecDetector.codec("f", input).orElseThrow(), InRanges.bytesOf(input), input.length);
    Unpacked whole = Unpacked.of("f", input);
    if (splitting.isPresent() && whole.content().length() < Unpacked.MOST) {
      assertThat(new InRanges(splitting.get(), input, 1 + input.length / 5).result())
          .isEqualTo(whole);
    }
  }

  @Override
  public int rounds() {
    return 400;
  }
}
