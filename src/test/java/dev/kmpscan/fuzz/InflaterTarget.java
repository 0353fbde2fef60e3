package dev.kmpscan.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.codec.Inflater;
import dev.kmpscan.testing.DeflateWriter;
import dev.kmpscan.testing.Deflating;
import java.util.List;
import java.util.Random;

/** Any bytes as raw deflate: we give what zlib gives, and refuse what it refuses. */
final class InflaterTarget implements Target {
  private final Inflater inflater = Inflater.deflate();

  @Override
  public List<byte[]> seeds() {
    Random random = new Random(1);
    return List.of(
        Deflating.mixed(random, Deflating.content(random, 200), 60),
        Deflating.mixed(random, Deflating.content(random, 5000), 2000),
        DeflateWriter.random(random, 2, 200, false));
  }

  @Override
  public void check(byte[] input) {
    Deflating.Result expected = Deflating.byZlib(input);
    assertThat(Deflating.by(inflater, input, Integer.MAX_VALUE)).isEqualTo(expected);
    assertThat(Deflating.by(inflater, input, 1)).isEqualTo(expected);
  }
}
