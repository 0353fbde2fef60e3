package dev.kmpscan.scan.buffer;

import dev.kmpscan.match.filter.Filter;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * One reused buffer sliding over a stream. An {@code int} is always an index into the buffer, and a
 * {@code long} an offset in the stream.
 */
public final class SlidingBuffer {
  private byte[] bytes = new byte[0];
  private InputStream in = InputStream.nullInputStream();

  /** At most {@code bytes.length - PADDING}. */
  private int capacity;

  /** The offset of {@code bytes[0]}. */
  private long origin;

  /** {@code bytes[0, limit)} is the stream's. It is the capacity unless the stream has ended. */
  private int limit;

  private long moves;
  private boolean ended;
  private @Nullable IOException fault;

  /** Starts, empty, on a stream whose next byte is at {@code offset}. */
  public void open(InputStream stream, long offset, int size) {
    if (bytes.length < size + Filter.PADDING) {
      bytes = new byte[size + Filter.PADDING];
    }
    in = stream;
    capacity = size;
    origin = offset;
    limit = 0;
    ended = false;
    fault = null;
  }

  /** Drops what lies before {@code keep} and reads on. A fault ends the stream, and is kept. */
  public void slide(int keep) {
    System.arraycopy(bytes, keep, bytes, 0, limit - keep);
    moves++;
    origin += keep;
    limit -= keep;
    try {
      while (limit < capacity && !ended) {
        int read = in.read(bytes, limit, capacity - limit);
        ended = read < 0;
        limit += Math.max(read, 0);
      }
    } catch (IOException e) {
      ended = true;
      fault = e;
    }
  }

  public byte[] bytes() {
    return bytes;
  }

  /** Changes whenever the bytes do. */
  long moves() {
    return moves;
  }

  public int limit() {
    return limit;
  }

  public boolean hasEnded() {
    return ended;
  }

  public @Nullable IOException fault() {
    return fault;
  }

  public long offsetOf(int index) {
    return origin + index;
  }

  /** The nearest index to {@code offset} that is in the buffer or at its limit. */
  public int indexOf(long offset) {
    return (int) Math.max(0, Math.min(limit, offset - origin));
  }
}
