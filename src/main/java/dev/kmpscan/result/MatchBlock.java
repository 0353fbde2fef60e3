package dev.kmpscan.result;

import dev.kmpscan.scan.MatchCursor;
import dev.kmpscan.scan.MatchDetail;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.Checksum;

/**
 * Consecutive matches of one split, a few bytes each: variable-length integers, with positions as
 * differences from the row before. {@link MatchRows} reads them back.
 */
public final class MatchBlock implements Serializable {
  private static final long serialVersionUID = 1;

  /** Small, because Java serialisation holds on to up to a hundred objects at a time. */
  private static final int FULL = 64 << 10;

  /**
   * Where a block's split lies in its partition.
   *
   * @param shift from an offset to the global offset, less the partition's start
   * @param continues whether the split continues a file from an earlier partition
   */
  public record Place(String path, long shift, boolean continues) implements Serializable {}

  final Place place;

  /** The weight of the partition's earlier blocks. */
  public final long position;

  final int rows;
  private final byte[] data;

  private MatchBlock(Place place, long position, int rows, byte[] data) {
    this.place = place;
    this.position = position;
    this.rows = rows;
    this.data = data;
  }

  /** About the memory that it takes. */
  public int weight() {
    return data.length + 2 * place.path().length() + 128;
  }

  ByteBuffer data() {
    return ByteBuffer.wrap(data);
  }

  /** Packs matches into blocks, and keeps track of a partition's blocks as a whole. */
  public static final class Writer {
    private final MatchDetail detail;
    private final Checksum checksum;
    private byte[] data = new byte[1024];
    private int size;
    private int rows;
    private long offset;
    private long lineFeeds;
    private long characters;
    private long position;

    public Writer(MatchDetail detail, Checksum checksum) {
      this.detail = detail;
      this.checksum = checksum;
    }

    public void add(MatchCursor match) {
      put(match.location().offset - offset);
      offset = match.location().offset;
      put(match.pattern());
      put(match.location().length);
      if (detail.lines()) {
        put(match.location().lineFeeds - lineFeeds);
        lineFeeds = match.location().lineFeeds;
      }
      if (detail.characters()) {
        put(match.location().characters - characters);
        characters = match.location().characters;
      }
      if (detail.hasSnippet()) {
        put(match.before());
        put(match.match());
        put(match.after());
      }
      rows++;
    }

    public boolean isEmpty() {
      return rows == 0;
    }

    public boolean isFull() {
      return size >= FULL;
    }

    public long weightSoFar() {
      return position;
    }

    public MatchBlock finish(Place place) {
      MatchBlock block = new MatchBlock(place, position, rows, Arrays.copyOf(data, size));
      checksum.update(data, 0, size);
      position += block.weight();
      size = 0;
      rows = 0;
      offset = 0;
      lineFeeds = 0;
      characters = 0;
      return block;
    }

    private void put(long value) {
      reserve(10);
      long rest = value;
      for (; rest >= 0x80; rest >>>= 7) {
        data[size++] = (byte) (rest | 0x80);
      }
      data[size++] = (byte) rest;
    }

    private void put(String text) {
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      put(bytes.length);
      reserve(bytes.length);
      System.arraycopy(bytes, 0, data, size, bytes.length);
      size += bytes.length;
    }

    private void reserve(int bytes) {
      if (data.length - size < bytes) {
        data = Arrays.copyOf(data, 2 * (size + bytes));
      }
    }
  }
}
