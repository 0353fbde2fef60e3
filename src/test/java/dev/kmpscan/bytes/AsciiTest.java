package dev.kmpscan.bytes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class AsciiTest {
  @Property(seed = "5", tries = 100)
  void loweringChangesOnlyTheCapitalsOfAscii(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] text = new byte[1 + random.nextInt(20_000)];
    random.nextBytes(text);
    int from = random.nextInt(text.length);
    byte[] lowered = Arrays.copyOf(text, text.length + Long.BYTES);
    Ascii.lower(lowered, from, text.length - from);
    for (int i = from; i < text.length; i++) {
      text[i] = text[i] < 0 ? text[i] : (byte) Character.toLowerCase(text[i]);
    }
    assertThat(lowered).startsWith(text);
  }

  @Property(seed = "3", tries = 300)
  void copyingAsciiStopsAtTheFirstOtherByte(@ForAll long seed, @ForAll boolean lower) {
    Random random = new Random(seed);
    byte[] text = new byte[1 + random.nextInt(1 << random.nextInt(15))];
    IntStream.range(0, text.length).forEach(i -> text[i] = (byte) random.nextInt(128));
    int from = random.nextInt(text.length);
    int stop = from + random.nextInt(text.length - from + 1);
    boolean stoppedByRange = stop == text.length || random.nextBoolean();
    if (!stoppedByRange) {
      text[stop] |= (byte) 0x80;
    }
    byte[] expected = Arrays.copyOfRange(text, from, stop);
    for (int i = 0; lower && i < expected.length; i++) {
      expected[i] = (byte) Character.toLowerCase(expected[i]);
    }

    byte[] into = new byte[3 + text.length + Long.BYTES];
    int to = stoppedByRange ? stop : text.length;
    int copied = Ascii.copy(text, from, to, into, 3, lower);
    assertThat(Arrays.copyOfRange(into, 3, 3 + copied)).isEqualTo(expected);
  }
}
