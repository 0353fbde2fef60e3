package dev.kmpscan.codec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.DeflateWriter;
import dev.kmpscan.testing.Deflating;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.deflate64.Deflate64CompressorInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against zlib: the same content, the same end, and the same content before a refusal. */
class InflaterTest {
  private final Random random = new Random(1);

  /** One serves every stream of a test, so whatever one leaves behind would show in the next. */
  private final Inflater inflater = Inflater.deflate();

  @Test
  void streamsOfEveryLevelStrategyAndFlush() {
    for (int round = 0; round < 60; round++) {
      byte[] content = Deflating.content(random, random.nextInt(1 << random.nextInt(21)));
      byte[] stored = Deflating.mixed(random, content, 1 + content.length / 3);
      assertThat(agreed(Bytes.join(stored, new byte[] {1, 2, 3})))
          .isEqualTo(new Deflating.Result(new String(content, ISO_8859_1), stored.length));
    }
  }

  @Test
  void streamsOfRandomCodesAndSymbols() {
    for (int round = 0; round < 30; round++) {
      byte[] stored = DeflateWriter.random(random, 6, 4000, false);
      assertThat(agreed(stored).stored()).isEqualTo(stored.length);
    }
  }

  @Test
  void everyCutAndEveryFlippedBit() {
    byte[] mixed = Deflating.mixed(random, Deflating.content(random, 4000), 700);
    for (byte[] stored : List.of(mixed, DeflateWriter.random(random, 1, 300, false))) {
      for (int length = 0; length < stored.length; length++) {
        assertThat(agreed(Arrays.copyOf(stored, length)).stored()).isNegative();
      }
      for (int bit = 0; bit < stored.length * Byte.SIZE; bit++) {
        byte[] damaged = stored.clone();
        damaged[bit / 8] ^= (byte) (1 << bit % 8);
        agreed(damaged);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "286, 1 2 2, 0, true",
    "286, 1 2 2, 1, true",
    "286, 1 0 0, 0, true",
    "286, 2 0 0, 0, false",
    "286, 1 2 0, 1 1, false",
    "286, 1 1 1, 1 1, false",
    "286, 1 2 2, 2, false",
    "286, 1 2 2, 1 1 1, false",
    "287, 1 2 2, 1 1, false"
  })
  void codesAtTheEdgeOfValidity(int symbols, String fromEnd, String distances, boolean valid) {
    int[] lengths = new int[symbols];
    System.arraycopy(numbers(fromEnd), 0, lengths, 256, 3);
    byte[] stored =
        new DeflateWriter().header(true, lengths, numbers(distances)).code(lengths, 256).finish();
    assertThat(agreed(stored).stored()).isEqualTo(valid ? stored.length : -1);
  }

  @Test
  void deflate64AgreesWithCommonsCompress() throws IOException {
    Inflater wide = Inflater.deflate64();
    for (int round = 0; round < 10; round++) {
      byte[] stored = DeflateWriter.random(random, 3, 1000, true);
      try (InputStream in = new Deflate64CompressorInputStream(new ByteArrayInputStream(stored))) {
        assertThat(Deflating.by(wide, stored, Integer.MAX_VALUE))
            .isEqualTo(
                new Deflating.Result(new String(in.readAllBytes(), ISO_8859_1), stored.length));
      }
    }
  }

  @Test
  void wideSymbolsAreTheSameBytes() {
    byte[] mixed = Deflating.mixed(random, Deflating.content(random, 600_000), 50_000);
    for (byte[] stored : List.of(mixed, DeflateWriter.random(random, 9, 4000, false))) {
      String symbols = Deflating.by(Inflater.of16BitSymbols(), stored, 5000).content();
      assertThat(symbols.getBytes(ISO_8859_1))
          .isEqualTo(agreed(stored).content().getBytes(UTF_16LE));
    }
  }

  private Deflating.Result agreed(byte[] stored) {
    Deflating.Result expected = Deflating.byZlib(stored);
    assertThat(Deflating.by(inflater, stored, Integer.MAX_VALUE)).isEqualTo(expected);
    assertThat(Deflating.by(inflater, stored, 1 + random.nextInt(40))).isEqualTo(expected);
    return expected;
  }

  private static int[] numbers(String words) {
    return Stream.of(words.split(" ")).mapToInt(Integer::parseInt).toArray();
  }
}
