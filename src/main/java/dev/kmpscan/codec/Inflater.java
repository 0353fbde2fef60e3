package dev.kmpscan.codec;

import static dev.kmpscan.codec.CompressedInput.LONGS;
import static dev.kmpscan.codec.DeflateCodes.DISTANCES;
import static dev.kmpscan.codec.HuffmanTable.LITERAL;
import static dev.kmpscan.codec.HuffmanTable.RARE;
import static dev.kmpscan.codec.HuffmanTable.SPECIAL;
import static dev.kmpscan.codec.HuffmanTable.SUBTABLE;
import static dev.kmpscan.codec.HuffmanTable.value;

import dev.kmpscan.bytes.BulkInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Decodes deflate (RFC 1951), stream after stream, and refuses what zlib refuses. All that comes
 * before a fault is delivered. {@link #decodeOne} is the whole of the format's inner loop, and
 * {@link #decodeMany} is the same made fast, for the usual symbols away from the buffers' ends.
 */
public final class Inflater {
  public static final int WINDOW = 32 << 10;

  private static final VarHandle CHARS =
      MethodHandles.byteArrayViewVarHandle(char[].class, ByteOrder.LITTLE_ENDIAN);

  /** Bytes decoded between two slides of the window. They stay in the second-level cache. */
  private static final int CHUNK = 192 << 10;

  /** Most matches fit in this many bytes, and a fixed copy spares an unpredictable branch. */
  private static final int COPY = 32;

  /** Two literals and the longest match, in symbols of two bytes, and what a copy overshoots. */
  private static final int MARGIN = 2 * (2 + 258) + COPY;

  private static final int LENGTH_MASK = (1 << DeflateCodes.LENGTH_BITS) - 1;
  private static final int DISTANCE_MASK = (1 << DeflateCodes.DISTANCE_BITS) - 1;

  /** From about this length on, a call to the JVM's own copy pays. */
  private static final int LONG_COPY = 64;

  private enum State {
    BETWEEN_BLOCKS,
    STORED,
    CODED
  }

  private final DeflateCodes codes;

  /** A symbol of the output takes {@code 1 << scale} bytes. */
  private final int scale;

  private final int window;
  private final int full;
  private final byte[] out;

  private CompressedInput in = new CompressedInput(InputStream.nullInputStream(), 0, 0);
  private State state = State.BETWEEN_BLOCKS;
  private boolean lastBlock;
  private boolean paused;
  private int storedLeft;
  private @Nullable IOException fault;

  /** {@code out[0, end)} is the stream's latest output, of which the caller has {@code taken}. */
  private int end;

  private int taken;

  private Inflater(boolean deflate64, int scale) {
    this.codes = new DeflateCodes(deflate64);
    this.scale = scale;
    this.window = (deflate64 ? 2 * WINDOW : WINDOW) << scale;
    this.full = window + (CHUNK << scale);
    this.out = new byte[full + MARGIN + (deflate64 ? window : 0)];
  }

  public static Inflater deflate() {
    return new Inflater(false, 0);
  }

  /** For zip's method 9, with its window and matches of 64 KiB. */
  public static Inflater deflate64() {
    return new Inflater(true, 0);
  }

  /**
   * Returns an inflater that writes 16-bit symbols, low byte first. Values above 255 in its window
   * can then stand for bytes that are not known yet.
   */
  public static Inflater of16BitSymbols() {
    return new Inflater(false, 1);
  }

  /**
   * Returns the content of the stream that {@code input} is at, valid until the next is opened. At
   * its end, the input is at the byte after the stream. Truncation throws an {@link
   * java.io.EOFException}.
   */
  public InputStream open(CompressedInput input) {
    start(input, new byte[0]);
    return new BulkInputStream() {
      @Override
      protected int readSome(byte[] into, int offset, int length) throws IOException {
        int read = 0;
        while (read == 0) {
          read = inflate(into, offset, length);
        }
        return read;
      }
    };
  }

  /** Starts at a block, before which the stream's output ended in {@code history}. */
  public void start(CompressedInput input, byte[] history) {
    in = input;
    state = State.BETWEEN_BLOCKS;
    lastBlock = false;
    paused = false;
    fault = null;
    System.arraycopy(history, 0, out, 0, history.length);
    end = history.length;
    taken = end;
  }

  /** Gives up to {@code length > 0} bytes, or 0 once before each block, or -1 at the end. */
  public int inflate(byte[] into, int offset, int length) throws IOException {
    if (taken == end && !decode()) {
      return lastBlock ? -1 : 0;
    }
    int count = Math.min(length, end - taken);
    System.arraycopy(out, taken, into, offset, count);
    taken += count;
    return count;
  }

  /** Like {@link #inflate}, but drops the bytes. */
  public int skip() throws IOException {
    if (taken == end && !decode()) {
      return lastBlock ? -1 : 0;
    }
    int count = end - taken;
    taken = end;
    return count;
  }

  /** Returns the window: the latest output, which a later block may refer back to. */
  public byte[] history() {
    return Arrays.copyOfRange(out, Math.max(0, end - window), end);
  }

  /** Whether the block that comes next has codes of its own. */
  public boolean isBeforeDynamicBlock() throws IOException {
    return (in.peekLowFirst() >>> 1 & 3) == 2;
  }

  /** Decodes more output. Returns false once before each block, and after the last one. */
  private boolean decode() throws IOException {
    while (taken == end) {
      if (fault != null) {
        throw fault;
      }
      if (state == State.BETWEEN_BLOCKS && (lastBlock || !paused)) {
        paused = true;
        if (lastBlock) {
          in.alignToByte();
        }
        return false;
      }
      if (end >= full) {
        System.arraycopy(out, end - window, out, 0, window);
        end = window;
        taken = window;
      }
      try {
        switch (state) {
          case BETWEEN_BLOCKS -> readHeader();
          case STORED -> copyStored();
          case CODED -> decodeSymbols();
        }
      } catch (IOException e) {
        fault = e;
      }
    }
    return true;
  }

  private void readHeader() throws IOException {
    paused = false;
    lastBlock = in.takeBits(1) == 1;
    state = State.CODED;
    switch (in.takeBits(2)) {
      case 0 -> {
        in.alignToByte();
        storedLeft = in.takeBits(16);
        if (in.takeBits(16) != (storedLeft ^ 0xffff)) {
          throw new IOException("a stored block has two different lengths");
        }
        state = storedLeft > 0 ? State.STORED : State.BETWEEN_BLOCKS;
      }
      case 1 -> codes.useFixed();
      case 2 -> codes.read(in);
      default -> throw new IOException("a block is of no known type");
    }
  }

  private void copyStored() throws IOException {
    int count = in.readExpected(out, end, Math.min(storedLeft, (full - end) >> scale));
    for (int i = count - 1; scale > 0 && i >= 0; i--) {
      CHARS.set(out, end + 2 * i, (char) (out[end + i] & 0xff));
    }
    end += count << scale;
    storedLeft -= count;
    state = storedLeft > 0 ? State.STORED : State.BETWEEN_BLOCKS;
  }

  private void decodeSymbols() throws IOException {
    while (state == State.CODED && end < full) {
      if (in.limit() - (in.bitInBuffer() >>> 3) > 2 * Long.BYTES) {
        decodeMany();
      }
      if (end < full) {
        decodeOne();
      }
    }
  }

  private void decodeOne() throws IOException {
    long bits = in.peekLowFirst();
    int entry = codes.literalsAndLengths.entryFor(bits);
    in.skipBits(HuffmanTable.bitsOf(entry));
    if ((entry & LITERAL) != 0) {
      end = put(out, end, entry);
      return;
    }
    if ((entry & (SPECIAL | RARE)) == SPECIAL) {
      throw new IOException("a length has an invalid code");
    }
    int length = value(entry, bits) << scale;
    if (length == 0) {
      state = State.BETWEEN_BLOCKS;
      return;
    }
    bits = in.peekLowFirst();
    entry = codes.distances.entryFor(bits);
    in.skipBits(HuffmanTable.bitsOf(entry));
    if ((entry & SPECIAL) != 0) {
      throw new IOException("a distance has an invalid code");
    }
    int distance = value(entry, bits) << scale;
    if (distance > end) {
      throw new IOException("a distance is too far back");
    }
    for (int last = end + length; end < last; end++) {
      out[end] = out[end - distance];
    }
  }

  /**
   * Stops before a symbol that is rare or wrong. The low six bits of {@code count} say how many of
   * the {@code bits} are fresh: at least 56 after a refill, and a match takes at most 49. A round
   * refills at most twice, by 8 bytes from {@code next}, and writes less than the margin.
   */
  private void decodeMany() {
    byte[] input = in.buffer();
    int[] table = codes.entries;
    byte[] output = out;
    int lastNext = in.limit() - 2 * Long.BYTES;
    int next = in.bitInBuffer() >>> 3;
    long bits = (long) LONGS.get(input, next) >>> (in.bitInBuffer() & 7);
    int count = 56 - (in.bitInBuffer() & 7);
    next += 7;
    int at = end;
    int entry = table[(int) bits & LENGTH_MASK];
    while (next <= lastNext && at < full) {
      bits |= (long) LONGS.get(input, next) << count;
      next += ~count >>> 3 & 7;
      count |= 56;
      // Written out three times, which gives each test a branch prediction of its own.
      if ((entry & LITERAL) != 0) {
        at = put(output, at, entry);
        bits >>>= entry;
        count -= entry;
        entry = table[(int) bits & LENGTH_MASK];
        if ((entry & LITERAL) != 0) {
          at = put(output, at, entry);
          bits >>>= entry;
          count -= entry;
          entry = table[(int) bits & LENGTH_MASK];
          if ((entry & LITERAL) != 0) {
            at = put(output, at, entry);
            bits >>>= entry;
            count -= entry;
            entry = table[(int) bits & LENGTH_MASK];
            continue;
          }
        }
        bits |= (long) LONGS.get(input, next) << count;
        next += ~count >>> 3 & 7;
        count |= 56;
      }
      if ((entry & SPECIAL) != 0) {
        if ((entry & SUBTABLE) == 0) {
          break;
        }
        entry = table[value(entry, bits)];
        continue;
      }
      int length = value(entry, bits) << scale;
      long rest = bits >>> entry;
      int second = table[DISTANCES + ((int) rest & DISTANCE_MASK)];
      second = (second & SUBTABLE) == 0 ? second : table[value(second, rest)];
      int distance = value(second, rest) << scale;
      if ((second & SPECIAL) != 0 || distance > at) {
        break;
      }
      bits = rest >>> second;
      count -= entry + second;
      // All 64 bits are the input's after a refill, so 15 are left to index the table.
      entry = table[(int) bits & LENGTH_MASK];
      copy(output, at, distance, length);
      at += length;
    }
    end = at;
    in.moveTo(next * Byte.SIZE - (count & 63));
  }

  private int put(byte[] output, int at, int literal) {
    CHARS.set(output, at, (char) (literal >>> 16));
    return at + (1 << scale);
  }

  /** May write past the match, by less than {@link #COPY}. */
  private static void copy(byte[] out, int to, int distance, int length) {
    if (distance < Long.BYTES) {
      repeat(out, to, distance, length);
      return;
    }
    copyWords(out, to - distance, to);
    if (length > COPY) {
      copyRest(out, to - distance, to, length);
    }
  }

  private static void copyRest(byte[] out, int from, int to, int length) {
    if (length > LONG_COPY && length <= to - from) {
      System.arraycopy(out, from, out, to, length);
      return;
    }
    int done = COPY;
    do {
      copyWords(out, from + done, to + done);
      done += COPY;
    } while (done < length);
  }

  private static void copyWords(byte[] out, int from, int to) {
    LONGS.set(out, to, (long) LONGS.get(out, from));
    LONGS.set(out, to + 8, (long) LONGS.get(out, from + 8));
    LONGS.set(out, to + 16, (long) LONGS.get(out, from + 16));
    LONGS.set(out, to + 24, (long) LONGS.get(out, from + 24));
  }

  private static void repeat(byte[] out, int to, int period, int length) {
    long word = (long) LONGS.get(out, to - period) & ~(-1L << (period * Byte.SIZE));
    for (int filled = period * Byte.SIZE; filled < Long.SIZE; filled *= 2) {
      word |= word << filled;
    }
    int step = Long.BYTES - Long.BYTES % period;
    for (int done = 0; done < length; done += step) {
      LONGS.set(out, to + done, word);
    }
  }
}
