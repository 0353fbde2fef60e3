package dev.kmpscan.pattern;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * When each pattern joined a chain of runs. The patterns of the first run are generation 0, and a
 * run that adds some starts the next generation. A file that has been searched for one generation
 * has been searched for the earlier ones too.
 *
 * <p>Run records store it as 20 bytes a pattern: the first 16 of its SHA-256, and its generation.
 */
public final class PatternHistory {
  /** For a chain whose list has not changed. */
  public static final PatternHistory UNCHANGED = new PatternHistory(new int[0], 0, 0, 0);

  private static final int DIGEST = 2 * Long.BYTES;
  private static final int ENTRY = DIGEST + Integer.BYTES;
  private static final int ABSENT = -1;

  /** By pattern. It is empty if all are of generation 0. */
  private final int[] generations;

  private final int previous;
  private final long added;
  private final long removed;

  private PatternHistory(int[] generations, int previous, long added, long removed) {
    this.generations = generations;
    this.previous = previous;
    this.added = added;
    this.removed = removed;
  }

  /** Compares the patterns with what the previous run has stored. */
  public static PatternHistory read(InputStream stored, Patterns patterns) throws IOException {
    Index index = new Index(patterns);
    int[] generations = new int[patterns.size()];
    Arrays.fill(generations, ABSENT);
    int previous = 0;
    long removed = 0;
    for (ByteBuffer entry = ByteBuffer.allocate(ENTRY);
        stored.readNBytes(entry.array(), 0, ENTRY) == ENTRY; ) {
      int pattern = index.find(entry.getLong(0), entry.getLong(Long.BYTES));
      int generation = Math.max(0, entry.getInt(DIGEST));
      previous = Math.max(previous, generation);
      if (pattern == ABSENT) {
        removed++;
      } else {
        generations[pattern] = generation;
      }
    }
    long added = IntStream.of(generations).filter(generation -> generation == ABSENT).count();
    int next = previous + 1;
    Arrays.setAll(generations, i -> generations[i] == ABSENT ? next : generations[i]);
    return new PatternHistory(generations, previous, added, removed);
  }

  public void write(OutputStream out, Patterns patterns) throws IOException {
    MessageDigest sha256 = DigestUtils.getSha256Digest();
    ByteBuffer entry = ByteBuffer.allocate(ENTRY);
    for (int pattern = 0; pattern < patterns.size(); pattern++) {
      entry.put(0, patterns.digestOf(pattern, sha256), 0, DIGEST);
      out.write(entry.putInt(DIGEST, generationOf(pattern)).array());
    }
  }

  public int generationOf(int pattern) {
    return generations.length == 0 ? 0 : generations[pattern];
  }

  /** The newest generation of the previous run's patterns. */
  public int previous() {
    return previous;
  }

  /** The newest generation of this run's patterns. */
  public int newest() {
    return IntStream.of(generations).max().orElse(0);
  }

  public long added() {
    return added;
  }

  public long removed() {
    return removed;
  }

  /** Finds patterns by their digests, in a hash table with open addressing. */
  private static final class Index {
    private final long[] digests;
    private final int[] slots;

    Index(Patterns patterns) {
      digests = new long[2 * patterns.size()];
      slots = new int[4 * Integer.highestOneBit(patterns.size())];
      Arrays.fill(slots, ABSENT);
      MessageDigest sha256 = DigestUtils.getSha256Digest();
      for (int pattern = 0; pattern < patterns.size(); pattern++) {
        ByteBuffer.wrap(patterns.digestOf(pattern, sha256))
            .asLongBuffer()
            .get(digests, 2 * pattern, 2);
        slots[slotOf(digests[2 * pattern], digests[2 * pattern + 1])] = pattern;
      }
    }

    int find(long high, long low) {
      return slots[slotOf(high, low)];
    }

    /** The slot that has this digest, or else the free one that it belongs in. */
    private int slotOf(long high, long low) {
      int slot = (int) low & (slots.length - 1);
      while (slots[slot] != ABSENT
          && (digests[2 * slots[slot]] != high || digests[2 * slots[slot] + 1] != low)) {
        slot = (slot + 1) & (slots.length - 1);
      }
      return slot;
    }
  }
}
