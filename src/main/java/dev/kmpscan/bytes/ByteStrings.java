package dev.kmpscan.bytes;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An immutable list of byte strings in flat arrays, so that millions cost no objects. */
public final class ByteStrings implements Serializable {
  private static final long serialVersionUID = 1;

  private final byte[] bytes;

  /**
   * String {@code i} is {@code bytes[starts[i], ends[i])}. Strings may overlap, but both bounds
   * ascend.
   */
  private final int[] starts;

  private final int[] ends;

  private final int longest;

  private ByteStrings(byte[] bytes, int[] starts, int[] ends, int longest) {
    this.bytes = bytes;
    this.starts = starts;
    this.ends = ends;
    this.longest = longest;
  }

  public static ByteStrings of(byte[]... strings) {
    Builder builder = new Builder();
    for (byte[] string : strings) {
      builder.add(string);
    }
    return builder.build();
  }

  public int size() {
    return starts.length;
  }

  public int length(int index) {
    return ends[index] - starts[index];
  }

  public int longest() {
    return longest;
  }

  public int totalBytes() {
    return bytes.length;
  }

  public byte[] get(int index) {
    return Arrays.copyOfRange(bytes, starts[index], ends[index]);
  }

  /**
   * The strings that {@code wanted} takes, where each run of them that overlap is joined into one.
   * So the bytes of overlapping n-grams are given once, and not once for each n-gram.
   */
  public Stream<byte[]> joined(IntPredicate wanted) {
    return IntStream.range(0, size())
        .filter(first -> !overlapsPrevious(first) && wanted.test(first))
        .mapToObj(
            first -> {
              int last = first;
              while (last + 1 < size() && overlapsPrevious(last + 1)) {
                last++;
              }
              return Arrays.copyOfRange(bytes, starts[first], ends[last]);
            });
  }

  private boolean overlapsPrevious(int index) {
    return index > 0 && starts[index] < ends[index - 1];
  }

  /** Some of the strings. They share this list's bytes. */
  public ByteStrings only(int[] indices) {
    return new ByteStrings(
        bytes,
        IntStream.of(indices).map(index -> starts[index]).toArray(),
        IntStream.of(indices).map(index -> ends[index]).toArray(),
        IntStream.of(indices).map(this::length).max().orElse(0));
  }

  public int byteAt(int index, int position) {
    return bytes[starts[index] + position] & 0xff;
  }

  public long word(int index, int position, int length) {
    return Swar.first(bytes, starts[index] + position, length);
  }

  /** Orders two of the strings by their unsigned bytes. */
  public int compare(int a, int b) {
    return Arrays.compareUnsigned(bytes, starts[a], ends[a], bytes, starts[b], ends[b]);
  }

  public int sharedPrefix(int a, int b) {
    int first = Arrays.mismatch(bytes, starts[a], ends[a], bytes, starts[b], ends[b]);
    return first < 0 ? length(a) : first;
  }

  /** How many bytes of a string, from {@code position} on, {@code other[from, to)} starts with. */
  public int agreement(int index, int position, byte[] other, int from, int to) {
    int first = Arrays.mismatch(bytes, starts[index] + position, ends[index], other, from, to);
    return first < 0 ? to - from : first;
  }

  public boolean holdsAt(int index, byte[] other, int from, int to) {
    return Arrays.equals(bytes, starts[index], ends[index], other, from, to);
  }

  /** Collects strings in order. */
  public static final class Builder {
    private byte[] bytes = new byte[64];
    private int stored;
    private int[] starts = new int[8];
    private int[] ends = new int[8];
    private int size;
    private int longest;

    public void add(byte[] string) {
      int start = store(string);
      addStored(start, start + string.length);
    }

    /** Keeps bytes for {@link #addStored} to make strings of, and says where they are. */
    public int store(byte[] more) {
      int start = stored;
      stored = Math.addExact(start, more.length);
      if (stored > bytes.length) {
        bytes = Arrays.copyOf(bytes, Math.max(stored, bytes.length + bytes.length / 2));
      }
      System.arraycopy(more, 0, bytes, start, more.length);
      return start;
    }

    public void addStored(int start, int end) {
      if (size == starts.length) {
        starts = Arrays.copyOf(starts, 2 * size);
        ends = Arrays.copyOf(ends, 2 * size);
      }
      starts[size] = start;
      ends[size++] = end;
      longest = Math.max(longest, end - start);
    }

    public int size() {
      return size;
    }

    public int totalBytes() {
      return stored;
    }

    public boolean holdsAt(int index, byte[] other, int from, int to) {
      return Arrays.equals(bytes, starts[index], ends[index], other, from, to);
    }

    public ByteStrings build() {
      return new ByteStrings(
          Arrays.copyOf(bytes, stored),
          Arrays.copyOf(starts, size),
          Arrays.copyOf(ends, size),
          longest);
    }
  }
}
