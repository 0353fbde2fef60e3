package dev.kmpscan.match.filter;

import dev.kmpscan.bytes.ByteStrings;
import dev.kmpscan.bytes.Words;
import java.io.Serializable;
import java.util.BitSet;

/** What a {@link GramFilter} knows of its keys. A gram is up to eight bytes, held in a word. */
public final class GramTable implements Serializable {
  private static final long serialVersionUID = 1;

  /** One sample a cache line: a longer stride saves nothing more. */
  static final int LONGEST_STRIDE = 64;

  /** A larger set costs more in cache misses than the longer stride saves. */
  private static final int MOST_GRAMS = 2 << 20;

  private static final int SMALLEST_SCREEN = 1 << 14;
  private static final int LARGEST_SCREEN = 1 << 18;
  private static final int MOST_SCREENED = LARGEST_SCREEN / 32;

  final int keys;
  final int gramLength;
  final int stride;

  /** The first {@link #stride} grams of each key. */
  final GramSet grams;

  /**
   * A byte for each gram: twice as quick to test as the set, while it is sparse and in the cache.
   * If the grams are too many but have few letters, as digests do, it holds just their first bytes.
   * Otherwise it is empty.
   */
  final byte[] screen;

  final long screenMultiplier;

  final KeyHeads heads;

  private final long multiplier;

  /** A table for the keys whose indices are {@code members}, which all have room for the grams. */
  GramTable(ByteStrings keys, int[] members, int gramLength, int stride) {
    this.keys = members.length;
    this.gramLength = gramLength;
    this.stride = stride;
    multiplier = multiplierFor(gramLength);
    int count = members.length * stride;
    grams = new GramSet(count);
    int screened = count <= MOST_SCREENED ? gramLength : screenablePrefix(keys, members);
    screenMultiplier = multiplierFor(screened);
    int flags = Integer.highestOneBit(Math.min(count, MOST_SCREENED)) * 256;
    screen =
        new byte[screened == 0 ? 0 : Math.min(LARGEST_SCREEN, Math.max(SMALLEST_SCREEN, flags))];
    heads = new KeyHeads(keys, members);
    for (int key : members) {
      for (int offset = 0; offset < stride; offset++) {
        long gram = keys.word(key, offset, gramLength);
        grams.add(hash(gram));
        if (screen.length > 0) {
          screen[screenIndex(gram * screenMultiplier, screen)] = 1;
        }
      }
    }
  }

  public static GramTable of(byte[] key) {
    int gramLength = Math.min(Long.BYTES, key.length);
    return new GramTable(
        ByteStrings.of(key), new int[] {0}, gramLength, strideFor(1, key.length, gramLength));
  }

  /** The longest stride that serves {@code count} keys of at least {@code shortest} bytes. */
  static int strideFor(int count, int shortest, int gramLength) {
    int affordable = Math.max(Long.BYTES, Math.min(LONGEST_STRIDE, MOST_GRAMS / count));
    return Math.min(affordable, shortest - gramLength + 1);
  }

  /** A constant shift, and a mask that spares the range check: this is the hottest line. */
  static int screenIndex(long product, byte[] screen) {
    return (int) (product >>> 46) & (screen.length - 1);
  }

  /** The hash of the gram that a word starts with. */
  int hash(long word) {
    return (int) ((word * multiplier) >>> Integer.SIZE);
  }

  /** How many bytes of a gram have few enough spellings for a screen; 0 if too few to tell much. */
  private int screenablePrefix(ByteStrings all, int[] members) {
    BitSet letters = new BitSet();
    for (int key : members) {
      for (int offset = 0; offset < stride + gramLength - 1; offset++) {
        letters.set(all.byteAt(key, offset));
      }
    }
    int length =
        (int) Math.min(gramLength, Math.log(MOST_SCREENED) / Math.log(letters.cardinality()));
    return length < 3 ? 0 : length;
  }

  /** Shifted so that the bytes after the first {@code length} fall off the top of a product. */
  static long multiplierFor(int length) {
    return Words.MIX << (Long.SIZE - Byte.SIZE * length);
  }
}
