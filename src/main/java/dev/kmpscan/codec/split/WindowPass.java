package dev.kmpscan.codec.split;

import dev.kmpscan.codec.CompressedInput;
import dev.kmpscan.codec.GzipHeader;
import dev.kmpscan.codec.Inflater;
import dev.kmpscan.codec.Seam;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The first of two passes over a range of one gzip member. Deflate refers up to 32 KiB back, into a
 * window that is unknown until the previous range is decoded. So this pass decodes to 16-bit
 * symbols, each either a byte or a position in that window, and keeps only the last 32,768 of them.
 * From those the driver computes each window from the previous one, and the second pass is an
 * ordinary scan.
 *
 * @param start null if the range has no seam
 * @param end the file's, if the range met a fault or anything else that is not gzip
 * @param length the range's content bytes
 */
@SuppressWarnings("ArrayRecordComponent")
public record WindowPass(@Nullable Seam start, Seam end, long length, byte[] lastSymbols)
    implements Serializable {
  /** Symbols from here up name the places of the window. */
  private static final int PLACES = 0x8000;

  private static final int TRAILER = 8;

  public static WindowPass over(CompressedRange range, StoredBytes file) {
    Seam start = null;
    try {
      start = range.findStart(file).orElse(null);
      return start == null ? toFileEnd(null) : decode(start, range.to(), file.fromBit(start.bit()));
    } catch (IOException e) {
      // The second pass meets it too, at its exact place.
      return toFileEnd(start);
    }
  }

  /** The window at the range's end, given that at its start. */
  byte[] windowAfter(byte[] before) {
    CharBuffer symbols = symbols(lastSymbols);
    byte[] after = new byte[(int) Math.min(symbols.limit(), before.length + length)];
    // A place before the member's start is a fault, which the second pass will meet.
    byte[] places = new byte[Inflater.WINDOW];
    System.arraycopy(before, 0, places, places.length - before.length, before.length);
    symbols.position(symbols.limit() - after.length);
    for (int i = 0; i < after.length; i++) {
      char symbol = symbols.get();
      after[i] = symbol < PLACES ? (byte) symbol : places[symbol - PLACES];
    }
    return after;
  }

  private static WindowPass decode(Seam start, long to, CompressedInput in) throws IOException {
    Inflater inflater = Inflater.of16BitSymbols();
    inflater.start(in, unknownWindow());
    long symbolBytes = 0;
    // A range must not end inside a BGZF member: the next task would miss the header, and so not
    // know to expect BGZF's end block.
    boolean bgzf = false;
    for (int read = start.startsMember() ? -1 : inflater.skip(); ; read = inflater.skip()) {
      if (read > 0) {
        symbolBytes += read;
      } else if (read < 0) {
        in.skipNBytes(in.position() == 0 ? 0 : TRAILER);
        bgzf = GzipHeader.isBgzf(in);
        GzipHeader.skip(in);
        inflater.start(in, new byte[0]);
      } else if (in.position() >= to && !bgzf && inflater.isBeforeDynamicBlock()) {
        return new WindowPass(
            start, new Seam(in.position(), 0), symbolBytes / Character.BYTES, inflater.history());
      }
    }
  }

  private static byte[] unknownWindow() {
    byte[] window = new byte[Character.BYTES * Inflater.WINDOW];
    CharBuffer symbols = symbols(window);
    for (int place = 0; place < Inflater.WINDOW; place++) {
      symbols.put((char) (PLACES + place));
    }
    return window;
  }

  private static CharBuffer symbols(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asCharBuffer();
  }

  private static WindowPass toFileEnd(@Nullable Seam start) {
    return new WindowPass(start, Seam.FILE_END, 0, new byte[0]);
  }
}
