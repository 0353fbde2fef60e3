package dev.kmpscan.match.filter.gram;

import dev.kmpscan.bytes.ByteStrings;
import dev.kmpscan.bytes.Swar;
import dev.kmpscan.match.filter.Filter;
import java.io.Serializable;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** What a {@link GramFilter} knows of its keys. A gram is up to eight bytes, held in a word. */
public final class GramTable implements Serializable {
  private static final long serialVersionUID = 2;

  /** One sample a cache line: a longer stride saves nothing more. */
  static final int LONGEST_STRIDE = 64;

  /** A larger set costs more in cache misses than the longer stride saves. */
  private static final int MOST_GRAMS = 2 << 20;

  private static final int MOST_RUNS = 4 << 20;

  final int gramLength;
  final int stride;

  /**
   * A Bloom filter of the first {@link #stride} grams of each key. It is null if they are few
   * enough for the screen alone.
   */
  final @Nullable GramSet grams;

  /**
   * Holds the same grams if they are few enough. If they are too many but use a small alphabet, as
   * hex digests do, it holds their first bytes. Otherwise it is null.
   */
  final @Nullable Screen screen;

  private final int keys;
  private final KeyHeads heads;
  private final long multiplier;

  /**
   * The starts that one sample covers are divided into at most eight runs. This table is indexed by
   * a gram's hash, and has a bit for each run in which a key may start.
   */
  private final byte[] runs;

  /** Expands an entry of {@link #runs} into a bit for each start in those runs. */
  private final long[] startsOfRuns = new long[1 << Byte.SIZE];

  /** A table for the keys whose indices are {@code members}, which all have room for the grams. */
  GramTable(ByteStrings keys, int[] members, int gramLength, int stride) {
    this.keys = members.length;
    this.gramLength = gramLength;
    this.stride = stride;
    multiplier = multiplierFor(gramLength);
    int count = members.length * stride;
    grams = count <= Screen.MOST_GRAMS ? null : new GramSet(count);
    int screened = grams == null ? gramLength : screenablePrefix(keys, members);
    screen = screened == 0 ? null : new Screen(count, screened);
    int run = (stride + Byte.SIZE - 1) / Byte.SIZE;
    for (int bits = 1; bits < startsOfRuns.length; bits++) {
      long lowest = ((1L << run) - 1) << (run * Integer.numberOfTrailingZeros(bits));
      startsOfRuns[bits] = startsOfRuns[bits & (bits - 1)] | lowest;
    }
    runs = new byte[stride == 1 ? 1 : Math.min(MOST_RUNS, 8 * Integer.highestOneBit(count))];
    heads = new KeyHeads(keys, members);
    for (int key : members) {
      for (int offset = 0; offset < stride; offset++) {
        long gram = keys.word(key, offset, gramLength);
        if (grams != null) {
          grams.add(hash(gram));
        }
        runs[runSlot(gram)] |= (byte) (1 << ((stride - 1 - offset) / run));
        if (screen != null) {
          screen.add(gram);
        }
      }
    }
  }

  public static GramTable of(byte[] key) {
    int gramLength = Math.min(Long.BYTES, key.length);
    return new GramTable(
        ByteStrings.of(key), new int[] {0}, gramLength, strideFor(1, key.length, gramLength));
  }

  /** The best stride that serves {@code count} keys of at least {@code shortest} bytes. */
  static int strideFor(int count, int shortest, int gramLength) {
    int affordable = Math.max(Long.BYTES, Math.min(LONGEST_STRIDE, MOST_GRAMS / count));
    int longest = Math.min(affordable, shortest - gramLength + 1);
    // Rounding down to a power of two is just as fast, thanks to the screen's specialised loops,
    // and needs fewer grams.
    return longest < 2 * Screen.LONGEST_FIXED_STRIDE && count * longest <= Screen.MOST_GRAMS
        ? Integer.highestOneBit(longest)
        : longest;
  }

  /**
   * Returns a hash multiplier with which only the first {@code length} bytes of a long affect the
   * product.
   */
  static long multiplierFor(int length) {
    return Swar.MIX << (Long.SIZE - Byte.SIZE * length);
  }

  public Filter newFilter() {
    return new HeadFilter(new GramFilter(this), heads);
  }

  double cost() {
    return GramFilter.cost(keys, stride, screen != null);
  }

  /** The hash of the gram that a word starts with. */
  int hash(long word) {
    return (int) ((word * multiplier) >>> Integer.SIZE);
  }

  /** A bit for each of the starts that the sample {@code word} serves, if a key may be there. */
  long startsOf(long word) {
    return startsOfRuns[runs[runSlot(word)] & 0xff];
  }

  /**
   * The hash is mixed again, so that a false positive of the Bloom filter is unlikely to share a
   * real gram's slot here too.
   */
  private int runSlot(long word) {
    return (int) ((hash(word) * Swar.MIX) >>> 40) & (runs.length - 1);
  }

  /**
   * Returns the length of the longest gram prefix whose possible values all fit in a screen, or 0
   * if that is too short to be selective.
   */
  private int screenablePrefix(ByteStrings all, int[] members) {
    BitSet letters = new BitSet();
    for (int key : members) {
      for (int offset = 0; offset < stride + gramLength - 1; offset++) {
        letters.set(all.byteAt(key, offset));
      }
    }
    int length =
        (int) Math.min(gramLength, Math.log(Screen.MOST_GRAMS) / Math.log(letters.cardinality()));
    return length < 3 ? 0 : length;
  }
}
