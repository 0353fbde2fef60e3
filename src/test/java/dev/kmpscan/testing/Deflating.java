package dev.kmpscan.testing;

import dev.kmpscan.codec.CompressedInput;
import dev.kmpscan.codec.Inflater;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;

/** Raw deflate streams, and what zlib and our own inflater make of them. */
public final class Deflating {
  /**
   * A stream's content, a character for each byte.
   *
   * @param stored the bytes that the stream took, or -1 if it was refused after that content
   */
  public record Result(String content, long stored) {}

  private Deflating() {}

  /** Runs, near and far repeats, and bytes so unevenly frequent that some get long codes. */
  public static byte[] content(Random random, int length) {
    byte[] bytes = new byte[length];
    for (int at = 0; at < length; ) {
      int kind = random.nextInt(at == 0 ? 1 : 4);
      int distance = 1 + random.nextInt(Math.max(1, Math.min(at, 1 << random.nextInt(17))));
      int end = Math.min(length, at + 1 + random.nextInt(1 << random.nextInt(kind == 0 ? 7 : 10)));
      for (; at < end; at++) {
        int uneven = Integer.numberOfTrailingZeros(random.nextInt()) * 16 + random.nextInt(16);
        bytes[at] = kind == 0 ? (byte) uneven : bytes[at - distance];
      }
    }
    return bytes;
  }

  /** In pieces of up to {@code piece} bytes, each with a level, strategy and flush of its own. */
  public static byte[] mixed(Random random, byte[] content, int piece) {
    int[] flushes = {Deflater.NO_FLUSH, Deflater.SYNC_FLUSH, Deflater.FULL_FLUSH};
    Deflater deflater = new Deflater(6, true);
    ByteArrayOutputStream stored = new ByteArrayOutputStream();
    byte[] buffer = new byte[2 * content.length + 1024];
    for (int at = 0, length; at < content.length; at += length) {
      length = Math.min(content.length - at, 1 + random.nextInt(piece));
      deflater.setLevel(random.nextInt(10));
      deflater.setStrategy(random.nextInt(3));
      deflater.setInput(content, at, length);
      int flush = flushes[random.nextInt(flushes.length)];
      do {
        stored.write(buffer, 0, deflater.deflate(buffer, 0, buffer.length, flush));
      } while (!deflater.needsInput());
    }
    deflater.finish();
    while (!deflater.finished()) {
      stored.write(buffer, 0, deflater.deflate(buffer));
    }
    deflater.end();
    return stored.toByteArray();
  }

  public static Result byZlib(byte[] stored) {
    java.util.zip.Inflater zlib = new java.util.zip.Inflater(true);
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    byte[] buffer = new byte[4096];
    zlib.setInput(stored);
    try {
      for (int read; (read = zlib.inflate(buffer)) > 0; ) {
        content.write(buffer, 0, read);
      }
      return result(content, zlib.finished() ? zlib.getBytesRead() : -1);
    } catch (DataFormatException e) {
      content.write(buffer, 0, (int) zlib.getBytesWritten() - content.size());
      return result(content, -1);
    } finally {
      zlib.end();
    }
  }

  /** From a store that gives {@code transfer} bytes at a time, so in the fast loop or not. */
  public static Result by(Inflater inflater, byte[] stored, int transfer) {
    CompressedInput in = new CompressedInput(Unpacked.trickle(stored, transfer), 0, stored.length);
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    try (InputStream inflated = inflater.open(in)) {
      inflated.transferTo(content);
      return result(content, in.position() / Byte.SIZE);
    } catch (IOException e) {
      return result(content, -1);
    }
  }

  private static Result result(ByteArrayOutputStream content, long stored) {
    return new Result(content.toString(StandardCharsets.ISO_8859_1), stored);
  }
}
