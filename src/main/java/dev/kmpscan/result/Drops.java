package dev.kmpscan.result;

import java.io.Serializable;
import java.util.stream.LongStream;

/**
 * Some of what {@code --clean-to} leaves out of a file, in the order of the file.
 *
 * @param bounds the start and the end of each {@link Extents.Extent}
 * @param dropped how many of those have a match. The others could not be searched
 * @param kept the other lines or records of the split, if this is its last block; else 0
 */
@SuppressWarnings("ArrayRecordComponent") // Blocks are never compared.
public record Drops(String path, long[] bounds, long dropped, long kept) implements Serializable {
  /** The same with the bounds of the file, given what lies before the split. */
  public Drops movedBy(long distance) {
    return new Drops(
        path, LongStream.of(bounds).map(bound -> bound + distance).toArray(), dropped, kept);
  }
}
