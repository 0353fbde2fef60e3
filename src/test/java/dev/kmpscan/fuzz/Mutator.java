package dev.kmpscan.fuzz;

import static dev.kmpscan.testing.Bytes.join;
import static dev.kmpscan.testing.Bytes.utf8;

import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Makes inputs from valid ones, by a few blind edits each. */
final class Mutator {
  /** What length fields and numbers are most often mishandled at. */
  private static final List<byte[]> EXTREMES =
      List.of(
          new byte[4],
          new byte[] {-1, -1, -1, -1},
          new byte[] {0x7f, -1, -1, -1},
          new byte[] {-1, -1, -1, 0x7f},
          utf8("-"),
          utf8("99999999999999999999"));

  private final Random random;
  private final List<byte[]> seeds;

  Mutator(Random random, List<byte[]> seeds) {
    this.random = random;
    this.seeds = seeds;
  }

  byte[] next() {
    byte[] input = anyOf(seeds);
    do {
      input = edit(input);
    } while (random.nextBoolean());
    return input;
  }

  private byte[] edit(byte[] input) {
    if (input.length == 0) {
      return anyOf(seeds);
    }
    int at = random.nextInt(input.length);
    byte[] insert = random.nextBoolean() ? anyOf(EXTREMES) : pieceOf(anyOf(seeds));
    return switch (random.nextInt(7)) {
      case 0 -> replace(input, at, 1, (byte) (input[at] ^ 1 << random.nextInt(Byte.SIZE)));
      case 1 -> replace(input, at, 1, (byte) random.nextInt());
      case 2 -> replace(input, at, insert.length, insert);
      case 3 -> replace(input, at, 0, insert);
      case 4 -> replace(input, at, 1 + random.nextInt(8));
      case 5 -> Arrays.copyOf(input, at);
      default -> join(input, anyOf(seeds));
    };
  }

  private static byte[] replace(byte[] input, int at, int length, byte... with) {
    int end = Math.min(input.length, at + length);
    return join(Arrays.copyOf(input, at), with, Arrays.copyOfRange(input, end, input.length));
  }

  private byte[] pieceOf(byte[] seed) {
    int from = random.nextInt(seed.length + 1);
    return Arrays.copyOfRange(seed, from, Math.min(seed.length, from + 1 + random.nextInt(32)));
  }

  private byte[] anyOf(List<byte[]> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
