package dev.kmpscan.input.archive.tar;

import dev.kmpscan.bytes.BulkInputStream;
import dev.kmpscan.input.archive.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Where the stored pieces of a sparse member lie. All else in it is zeros. */
final class SparseMap {
  private static final int LONGEST_NUMBER = 20;

  /** The offset and then the length of each piece. */
  private long[] numbers = {};

  private int count;

  void add(long number) throws MalformedHeader {
    if (count == 2 * Limits.SPARSE_PIECES) {
      throw new MalformedHeader(
          Limits.exceeded("has more than %,d sparse pieces", Limits.SPARSE_PIECES));
    }
    if (count == numbers.length) {
      numbers = Arrays.copyOf(numbers, Math.max(8, 2 * count));
    }
    numbers[count++] = number;
  }

  /**
   * Reads a map in GNU's format 1.0: lines with the number of pieces and then each offset and
   * length, padded to whole blocks.
   */
  void readFrom(InputStream data) throws IOException {
    StringBuilder line = new StringBuilder();
    long wanted = -1;
    while (wanted != 0) {
      byte[] block = data.readNBytes(TarHeader.BLOCK);
      for (int at = 0; at < TarHeader.BLOCK && wanted != 0; at++) {
        if (at == block.length || line.length() > LONGEST_NUMBER) {
          throw malformed();
        }
        if (block[at] != '\n') {
          line.append((char) block[at]);
          continue;
        }
        long number = MalformedHeader.parseSize(line.toString());
        line.setLength(0);
        if (wanted < 0) {
          wanted = 2 * number;
        } else {
          add(number);
          wanted--;
        }
      }
    }
  }

  /**
   * Returns the member's {@code size} bytes, by filling the holes between its {@code stored} bytes
   * with zeros.
   */
  InputStream expand(InputStream pieces, long stored, long size) throws MalformedHeader {
    long end = 0;
    long sum = 0;
    for (int i = 0; i < count; i += 2) {
      if (i + 1 == count || numbers[i] < end || numbers[i] + numbers[i + 1] > size) {
        throw malformed();
      }
      end = numbers[i] + numbers[i + 1];
      sum += numbers[i + 1];
    }
    if (sum != stored) {
      throw malformed();
    }
    return new BulkInputStream() {
      private long position;

      /** The index in {@code numbers} of the first piece that has not been passed. */
      private int piece;

      @Override
      protected int readSome(byte[] into, int offset, int length) throws IOException {
        while (piece < count && position == numbers[piece] + numbers[piece + 1]) {
          piece += 2;
        }
        if (position == size) {
          return -1;
        }
        long hole = (piece < count ? numbers[piece] : size) - position;
        int read = (int) Math.min(length, hole > 0 ? hole : hole + numbers[piece + 1]);
        if (hole > 0) {
          Arrays.fill(into, offset, offset + read, (byte) 0);
        } else {
          read = pieces.read(into, offset, read);
        }
        position += read;
        return read;
      }
    };
  }

  private static MalformedHeader malformed() {
    return new MalformedHeader("has a malformed sparse map");
  }
}
