package dev.kmpscan.bytes;

import java.io.Serializable;
import java.util.Arrays;

/** An immutable list of byte strings in two flat arrays, so that millions cost no objects. */
public final class ByteStrings implements Serializable {
  private static final long serialVersionUID = 1;

  private final byte[] bytes;

  /** String {@code i} is {@code bytes[bounds[i], bounds[i + 1])}. */
  private final int[] bounds;

  private final int longest;

  private ByteStrings(byte[] bytes, int[] bounds, int longest) {
    this.bytes = bytes;
    this.bounds = bounds;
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
    return bounds.length - 1;
  }

  public int length(int index) {
    return bounds[index + 1] - bounds[index];
  }

  public int longest() {
    return longest;
  }

  public int totalBytes() {
    return bytes.length;
  }

  public byte[] get(int index) {
    return Arrays.copyOfRange(bytes, bounds[index], bounds[index + 1]);
  }

  public int byteAt(int index, int position) {
    return bytes[bounds[index] + position] & 0xff;
  }

  public long word(int index, int position, int length) {
    return Words.first(bytes, bounds[index] + position, length);
  }

  /** Orders two of the strings by their unsigned bytes. */
  public int compare(int a, int b) {
    return Arrays.compareUnsigned(bytes, bounds[a], bounds[a + 1], bytes, bounds[b], bounds[b + 1]);
  }

  public int sharedPrefix(int a, int b) {
    int first = Arrays.mismatch(bytes, bounds[a], bounds[a + 1], bytes, bounds[b], bounds[b + 1]);
    return first < 0 ? length(a) : first;
  }

  /** Collects strings in order. */
  public static final class Builder {
    private byte[] bytes = new byte[64];
    private int[] bounds = new int[8];
    private int size;
    private int longest;

    public void add(byte[] string) {
      int start = bounds[size];
      int end = Math.addExact(start, string.length);
      if (end > bytes.length) {
        bytes = Arrays.copyOf(bytes, Math.max(end, bytes.length + bytes.length / 2));
      }
      if (size + 1 == bounds.length) {
        bounds = Arrays.copyOf(bounds, 2 * bounds.length);
      }
      System.arraycopy(string, 0, bytes, start, string.length);
      bounds[++size] = end;
      longest = Math.max(longest, string.length);
    }

    public int size() {
      return size;
    }

    public int totalBytes() {
      return bounds[size];
    }

    public boolean holdsAt(int index, byte[] string) {
      return Arrays.equals(bytes, bounds[index], bounds[index + 1], string, 0, string.length);
    }

    public ByteStrings build() {
      return new ByteStrings(
          Arrays.copyOf(bytes, totalBytes()), Arrays.copyOf(bounds, size + 1), longest);
    }
  }
}
