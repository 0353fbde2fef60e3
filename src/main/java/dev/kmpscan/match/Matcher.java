package dev.kmpscan.match;

import dev.kmpscan.bytes.ByteStrings;
import java.io.Serializable;

/**
 * Keys (non-empty byte strings, known by their index) compiled into tables. A matcher is immutable
 * and is what the driver broadcasts; everything that depends on the JVM or on the text lives in a
 * {@link Searcher}.
 */
public interface Matcher extends Serializable {
  int NONE = -1;

  /**
   * KMP for one key, and Aho-Corasick for several.
   *
   * @throws TooLargeException if a list's tables would take more than {@code memoryLimit} bytes
   */
  static Matcher of(ByteStrings keys, long memoryLimit) {
    return keys.size() == 1
        ? new Kmp(keys.get(0))
        : new AhoCorasick(keys, AhoCorasick.DENSE_ENTRIES, memoryLimit);
  }

  /** Returns the number of keys. */
  int size();

  /** The length of the longest key. */
  int longest();

  int length(int key);

  /**
   * The next key that matches wherever {@code key} does, or {@link #NONE}: an equal key of lower
   * index, or else its longest prefix among the keys. This chain turns a hit into every match at
   * its position.
   */
  int shorter(int key);

  Searcher newSearcher();

  /** Says where a match that is wanted can start and end, such as only at the edges of words. */
  interface Edges {
    /** Whether one can start at this index inside a match of the key. */
    boolean canStartInside(byte[] key, int index);

    /** Whether one can end at this index of the text that is being searched. */
    boolean canEnd(int index);
  }

  /** A searcher that may leave out matches which the edges rule out, where that saves time. */
  default Searcher newSearcher(Edges edges) {
    return newSearcher();
  }
}
