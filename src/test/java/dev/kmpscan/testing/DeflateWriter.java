package dev.kmpscan.testing;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * Writes deflate streams that are valid but that no compressor would choose: random prefix codes up
 * to the longest, and random symbols with every length and distance.
 */
public final class DeflateWriter {
  private static final int END_OF_BLOCK = 256;
  private static final int[] PRECODE_ORDER = {
    16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15
  };

  private final ByteArrayOutputStream stored = new ByteArrayOutputStream();
  private int pending;
  private int pendingBits;
  private long written;

  public static byte[] random(Random random, int blocks, int symbols, boolean deflate64) {
    DeflateWriter writer = new DeflateWriter();
    for (int left = blocks; left > 0; left--) {
      int[] lengths = randomCode(random, 286, END_OF_BLOCK);
      int[] distances = randomCode(random, deflate64 ? 32 : 30, 0);
      writer.header(left == 1, lengths, distances);
      for (int symbol = 0; symbol < symbols; symbol++) {
        writer.randomSymbol(random, lengths, distances, deflate64);
      }
      writer.code(lengths, END_OF_BLOCK);
    }
    return writer.finish();
  }

  /** The header of a dynamic block, with each code length in four bits. */
  public DeflateWriter header(boolean last, int[] lengths, int[] distances) {
    bits(last ? 1 : 0, 1).bits(2, 2).bits(lengths.length - 257, 5).bits(distances.length - 1, 5);
    bits(PRECODE_ORDER.length - 4, 4);
    for (int symbol : PRECODE_ORDER) {
      bits(symbol < 16 ? 4 : 0, 3);
    }
    for (int[] code : List.of(lengths, distances)) {
      for (int length : code) {
        bits(Integer.reverse(length) >>> 28, 4);
      }
    }
    return this;
  }

  /** A symbol, in the canonical code of these lengths. */
  public DeflateWriter code(int[] lengths, int symbol) {
    int length = lengths[symbol];
    int code = 0;
    for (int other = 0; other < lengths.length; other++) {
      if (lengths[other] > 0 && lengths[other] < length + (other < symbol ? 1 : 0)) {
        code += 1 << (length - lengths[other]);
      }
    }
    return bits(Integer.reverse(code) >>> -length, length);
  }

  public DeflateWriter bits(int value, int count) {
    pending |= value << pendingBits;
    for (pendingBits += count; pendingBits >= 8; pendingBits -= 8, pending >>>= 8) {
      stored.write(pending);
    }
    return this;
  }

  public byte[] finish() {
    return bits(0, -pendingBits & 7).stored.toByteArray();
  }

  private void randomSymbol(Random random, int[] lengths, int[] distances, boolean deflate64) {
    int symbol = random.nextBoolean() ? random.nextInt(256) : 257 + random.nextInt(29);
    int far = random.nextInt(distances.length);
    int farBits = Math.max(0, far / 2 - 1);
    int farExtra = random.nextBoolean() ? (1 << farBits) - 1 : random.nextInt(1 << farBits);
    int distance = far < 2 ? far + 1 : ((2 + far % 2) << farBits) + 1 + farExtra;
    if (lengths[symbol] > 0 && symbol < END_OF_BLOCK) {
      code(lengths, symbol);
      written++;
    } else if (lengths[symbol] > 0 && distances[far] > 0 && distance <= written) {
      int index = symbol - 257;
      int extraBits = symbol == 285 ? (deflate64 ? 16 : 0) : Math.max(0, index / 4 - 1);
      int extra = random.nextInt(1 << extraBits);
      code(lengths, symbol).bits(extra, extraBits).code(distances, far).bits(farExtra, farBits);
      int base = index < 4 ? index : (4 + index % 4) << extraBits;
      written += 3 + extra + (symbol < 285 ? base : deflate64 ? 0 : 255);
    }
  }

  /** A complete code, grown by splitting leaves, in which {@code needed} has a place. */
  private static int[] randomCode(Random random, int symbols, int needed) {
    List<Integer> leaves = new ArrayList<>(List.of(1, 1));
    for (int wanted = symbols - random.nextInt(symbols / 2); leaves.size() < wanted; ) {
      int leaf = random.nextBoolean() ? leaves.size() - 1 : random.nextInt(leaves.size());
      if (leaves.get(leaf) < 15) {
        leaves.set(leaf, leaves.get(leaf) + 1);
        leaves.add(leaves.get(leaf));
      }
    }
    leaves.addAll(Collections.nCopies(symbols - leaves.size(), 0));
    do {
      Collections.shuffle(leaves, random);
    } while (leaves.get(needed) == 0);
    return leaves.stream().mapToInt(Integer::intValue).toArray();
  }
}
