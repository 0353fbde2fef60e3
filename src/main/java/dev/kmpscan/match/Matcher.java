package dev.kmpscan.match;

import dev.kmpscan.bytes.ByteStrings;
import java.io.Serializable;

/**
 * Keys (non-empty byte strings, known by their index) compiled into tables. A matcher is immutable
 * and is what the driver broadcasts; everything that depends on the JVM or on the text lives in a
 * {@link Searcher}.
 */
public interface Matcher extends Serializable {
  /** No key. */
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

  /** The number of keys. */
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
}
