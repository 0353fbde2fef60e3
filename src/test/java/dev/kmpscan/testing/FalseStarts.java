package dev.kmpscan.testing;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.GZIPOutputStream;

/** Compressed files that mislead a task which sees only a range of them. */
public final class FalseStarts {
  private FalseStarts() {}

  /** A member that holds others verbatim, which expand too far for a trial to come to their end. */
  public static byte[] gzipInGzip() {
    byte[] inner = Bytes.gzip("the inner needle\n".repeat(70_000));
    return Bytes.encode(
        Bytes.join(inner, inner, inner),
        out ->
            new GZIPOutputStream(out) {
              {
                def.setLevel(0);
              }
            });
  }

  /**
   * A block of bzip2 has a map of the bytes that it uses: 16 bits for the rows of 16 values, and 16
   * for each row in use. These bytes make the map's first three words the marker of a block.
   */
  public static byte[] spellingBzip2(Random random, int length) {
    int[] rows = {2, 3, 7, 9, 15};
    int[] words = {0x5926, 0x5359, 0x8000, 0x8000, 0x8000};
    int[] alphabet =
        IntStream.range(0, 16 * rows.length)
            .filter(i -> (words[i / 16] & 0x8000 >> i % 16) != 0)
            .map(i -> 16 * rows[i / 16] + i % 16)
            .toArray();
    byte[] text = new byte[length];
    for (int at = 0; at < length; at++) {
      // A run would bring its length into the alphabet.
      do {
        text[at] = (byte) alphabet[random.nextInt(alphabet.length)];
      } while (at > 0 && text[at] == text[at - 1]);
    }
    return text;
  }

  /** A file of one member, whose blocks are all sound but whose end does not agree with them. */
  public static byte[] withWrongChecksum(Splittable format, byte[] stored) {
    byte[] wrong = stored.clone();
    if (format == Splittable.XZ_BLOCKS) {
      ByteBuffer file = ByteBuffer.wrap(wrong).order(ByteOrder.LITTLE_ENDIAN);
      int crcAt = wrong.length - 16;
      int index = crcAt - 4 * file.getInt(wrong.length - 8);
      wrong[index + 2] ^= 1;
      CRC32 crc = new CRC32();
      crc.update(wrong, index, crcAt - index);
      file.putInt(crcAt, (int) crc.getValue());
    } else {
      wrong[wrong.length - (format == Splittable.GZIP_BLOCKS ? 6 : 2)] ^= 1;
    }
    return wrong;
  }
}
