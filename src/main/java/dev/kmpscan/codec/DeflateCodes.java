package dev.kmpscan.codec;

import static dev.kmpscan.codec.HuffmanTable.LITERAL;
import static dev.kmpscan.codec.HuffmanTable.RARE;
import static dev.kmpscan.codec.HuffmanTable.SPECIAL;
import static dev.kmpscan.codec.HuffmanTable.meaning;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The two prefix codes of a deflate block, as its header gives them (RFC 1951, section 3.2). */
final class DeflateCodes {
  /** Few codes are longer, and both root tables still fit the first-level cache. */
  static final int LENGTH_BITS = 11;

  static final int DISTANCE_BITS = 8;

  private static final int LENGTH_SYMBOLS = 288;
  private static final int DISTANCE_SYMBOLS = 32;
  private static final int END_OF_BLOCK = 256;
  private static final int LAST_LENGTH = 285;
  private static final int DEFLATE_DISTANCES = 30;

  /** Where the table of distances starts among the {@link #entries}. */
  static final int DISTANCES = HuffmanTable.size(LENGTH_BITS, LENGTH_SYMBOLS);

  private static final int PRECODE_BITS = 7;
  private static final byte[] PRECODE_ORDER = {
    16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15
  };
  private static final int REPEAT_LAST = 16;
  private static final int FEW_ZEROS = 17;
  private static final int[] PRECODE_MEANINGS =
      IntStream.range(0, PRECODE_ORDER.length).map(symbol -> meaning(symbol, 0, 0)).toArray();

  private static final int[] LENGTHS = lengthMeanings(false);
  private static final int[] LENGTHS_64 = lengthMeanings(true);
  private static final int[] OFFSETS = distanceMeanings(DEFLATE_DISTANCES);
  private static final int[] OFFSETS_64 = distanceMeanings(DISTANCE_SYMBOLS);

  /** Both tables are in one array, which spares the inner loop a register. */
  final int[] entries = new int[DISTANCES + HuffmanTable.size(DISTANCE_BITS, DISTANCE_SYMBOLS)];

  final HuffmanTable literalsAndLengths;
  final HuffmanTable distances;

  private final HuffmanTable precode =
      new HuffmanTable(new int[1 << PRECODE_BITS], 0, PRECODE_BITS, PRECODE_MEANINGS);
  private final byte[] lengths = new byte[LENGTH_SYMBOLS + DISTANCE_SYMBOLS];
  private final int mostDistances;
  private boolean fixed;

  DeflateCodes(boolean deflate64) {
    literalsAndLengths =
        new HuffmanTable(entries, 0, LENGTH_BITS, deflate64 ? LENGTHS_64 : LENGTHS);
    distances =
        new HuffmanTable(entries, DISTANCES, DISTANCE_BITS, deflate64 ? OFFSETS_64 : OFFSETS);
    mostDistances = deflate64 ? DISTANCE_SYMBOLS : DEFLATE_DISTANCES;
  }

  void useFixed() throws IOException {
    if (!fixed) {
      Arrays.fill(lengths, 0, LENGTH_SYMBOLS, (byte) 8);
      Arrays.fill(lengths, 144, END_OF_BLOCK, (byte) 9);
      Arrays.fill(lengths, END_OF_BLOCK, 280, (byte) 7);
      Arrays.fill(lengths, LENGTH_SYMBOLS, lengths.length, (byte) 5);
      literalsAndLengths.build(lengths, 0, LENGTH_SYMBOLS);
      distances.build(lengths, LENGTH_SYMBOLS, DISTANCE_SYMBOLS);
      fixed = true;
    }
  }

  /** Reads the header of a dynamic block, after its first three bits. */
  void read(CompressedInput in) throws IOException {
    fixed = false;
    int lengthSymbols = END_OF_BLOCK + 1 + in.takeBits(5);
    int distanceSymbols = 1 + in.takeBits(5);
    int precodeSymbols = 4 + in.takeBits(4);
    if (lengthSymbols > LAST_LENGTH + 1 || distanceSymbols > mostDistances) {
      throw new IOException("a block has too many symbols");
    }
    for (int i = 0; i < PRECODE_ORDER.length; i++) {
      lengths[PRECODE_ORDER[i]] = (byte) (i < precodeSymbols ? in.takeBits(3) : 0);
    }
    precode.build(lengths, 0, PRECODE_ORDER.length);
    readLengths(in, lengthSymbols + distanceSymbols);
    if (lengths[END_OF_BLOCK] == 0) {
      throw new IOException("a block has no code for its end");
    }
    literalsAndLengths.build(lengths, 0, lengthSymbols);
    distances.build(lengths, lengthSymbols, distanceSymbols);
  }

  private void readLengths(CompressedInput in, int symbols) throws IOException {
    for (int at = 0; at < symbols; ) {
      int entry = precode.entryFor(in.peekLowFirst());
      in.skipBits(HuffmanTable.bitsOf(entry));
      int symbol = entry >>> 16;
      if ((entry & SPECIAL) != 0 || (symbol == REPEAT_LAST && at == 0)) {
        throw new IOException("a block has impossible code lengths");
      }
      if (symbol < REPEAT_LAST) {
        lengths[at++] = (byte) symbol;
        continue;
      }
      int run =
          switch (symbol) {
            case REPEAT_LAST -> 3 + in.takeBits(2);
            case FEW_ZEROS -> 3 + in.takeBits(3);
            default -> 11 + in.takeBits(7);
          };
      if (at + run > symbols) {
        throw new IOException("a block has too many code lengths");
      }
      Arrays.fill(lengths, at, at + run, symbol == REPEAT_LAST ? lengths[at - 1] : 0);
      at += run;
    }
  }

  private static int[] lengthMeanings(boolean deflate64) {
    int[] meanings = new int[LENGTH_SYMBOLS];
    Arrays.setAll(
        meanings, symbol -> symbol < END_OF_BLOCK ? meaning(symbol, 0, LITERAL) : SPECIAL);
    meanings[END_OF_BLOCK] = SPECIAL | RARE;
    for (int symbol = END_OF_BLOCK + 1, base = 3; symbol < LAST_LENGTH; symbol++) {
      int extraBits = Math.max(0, (symbol - END_OF_BLOCK - 1) / 4 - 1);
      meanings[symbol] = meaning(base, extraBits, 0);
      base += 1 << extraBits;
    }
    meanings[LAST_LENGTH] = deflate64 ? meaning(3, 16, SPECIAL | RARE) : meaning(258, 0, 0);
    return meanings;
  }

  private static int[] distanceMeanings(int valid) {
    int[] meanings = new int[DISTANCE_SYMBOLS];
    Arrays.fill(meanings, SPECIAL);
    for (int symbol = 0, base = 1; symbol < valid; symbol++) {
      int extraBits = Math.max(0, symbol / 2 - 1);
      meanings[symbol] = meaning(base, extraBits, 0);
      base += 1 << extraBits;
    }
    return meanings;
  }
}
