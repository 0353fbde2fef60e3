package dev.kmpscan.scan.buffer;

import static dev.kmpscan.bytes.Swar.ONES;
import static dev.kmpscan.bytes.Swar.TOP_BITS;

import dev.kmpscan.bytes.Swar;
import dev.kmpscan.match.filter.WordLoop;
import dev.kmpscan.text.Encoding;
import dev.kmpscan.text.Phrases;
import java.util.Arrays;

/**
 * Finds the words of some UTF-8, and hashes runs of them, whatever their case. Only the first seven
 * bytes of each word count, so equal hashes prove nothing.
 *
 * <p>It works on a copy of the text in which letters are case-folded, and a byte has its top bit
 * set if it is part of a word. In that copy every script looks alike, so the loops over it take no
 * decisions.
 */
final class WordScanner {
  /** How many bytes past its end the text's array must have. */
  static final int PADDING = Long.SIZE + Long.BYTES;

  /**
   * The most words in a run that can be hashed. Unrelated texts seldom share a run of this many.
   */
  static final int LONGEST_RUN = 5;

  private static final int BITS_OF_WORD = Long.SIZE / LONGEST_RUN;

  private static final long CASE_BITS = 0x20 * ONES;

  /** Stands for two bytes that are no character, or one whose folded form has another length. */
  private static final char IRREGULAR = 1;

  /** What is copied for any two bytes, with the first as the low one. */
  private static final char[] PAIRS = new char[Character.MAX_VALUE + 1];

  static {
    Arrays.fill(PAIRS, IRREGULAR);
    byte[] given = new byte[Encoding.LONGEST_CHARACTER];
    byte[] copied = new byte[Encoding.LONGEST_CHARACTER];
    for (int codePoint = 0x80; Encoding.putUtf8(codePoint, given, 0) == 2; codePoint++) {
      int folded = Phrases.fold(codePoint);
      if (folded == Phrases.GAP) {
        PAIRS[Swar.pairAt(given, 0)] = 0;
      } else if (Encoding.putUtf8(folded, copied, 0) == 2) {
        PAIRS[Swar.pairAt(given, 0)] = (char) Swar.pairAt(copied, 0);
      }
    }
  }

  /** The array that gets the copy, and where the text ends. */
  @SuppressWarnings("ArrayRecordComponent") // Targets are never compared.
  private record Target(byte[] copy, int limit) {}

  private final WordLoop<Target> asciiLoop = WordLoop.outOfLine(WordScanner::copyAscii);
  private final boolean splitsCjk;
  private final Encoding utf8 = Encoding.utf8();
  private byte[] copy = {};

  /** For each word, an index inside its first character. */
  private int[] starts = {};

  /** For each word, a few bits of its hash, and above them those of the words before it. */
  private long[] runs = {};

  private int count;

  WordScanner(boolean splitsCjk) {
    this.splitsCjk = splitsCjk;
  }

  /**
   * Reads {@code text[from, limit)}, which starts with a character. It gives up, and returns false,
   * at one of the few letters whose folded form has another length, such as the Kelvin sign.
   */
  boolean read(byte[] text, int from, int limit) {
    if (copy.length < limit + PADDING) {
      copy = new byte[text.length];
      starts = new int[text.length / 2 + PADDING];
      runs = new long[starts.length];
    }
    asciiLoop.run(text, from, new Target(copy, limit));
    for (int block = Swar.skipAscii(text, from, limit);
        block < limit;
        block = Swar.skipAscii(text, block + Long.SIZE, limit)) {
      if (!copyOthers(text, block, limit)) {
        return false;
      }
    }
    Arrays.fill(copy, limit, limit + PADDING, (byte) 0);
    findStarts(from, limit);
    return true;
  }

  int count() {
    return count;
  }

  int start(int word) {
    return starts[word];
  }

  /** Prepares {@link #hash} for every run. */
  void hashAllRuns() {

    long run = 0;
    for (int word = 0; word < count; word++) {
      run = append(run, word);
      runs[word] = run;
    }
  }

  /**
   * Prepares {@link #hash} only for the longest runs that start at {@code first}, and at every
   * stride from it.
   */
  void hashRuns(int first, int stride) {

    for (int word = first; word <= count - LONGEST_RUN; word += stride) {
      long run = 0;
      for (int i = 0; i < LONGEST_RUN; i++) {
        run = append(run, word + i);
      }
      runs[word + LONGEST_RUN - 1] = run;
    }
  }

  /** The hash of the words from {@code first} on. Its high bits are the best mixed. */
  long hash(int first, int words) {
    return (runs[first + words - 1] & ((1L << (BITS_OF_WORD * words)) - 1)) * Swar.MIX;
  }

  private long append(long run, int word) {
    long bytes = Swar.at(copy, starts[word]);
    long gaps = ~bytes & TOP_BITS;
    long beforeGap = (gaps ^ (gaps - 1)) >>> Byte.SIZE;
    return run << BITS_OF_WORD | ((bytes & beforeGap) * Swar.MIX) >>> (Long.SIZE - BITS_OF_WORD);
  }

  /** Digits have the case bit already, so setting it folds every byte of a word. */
  private static void copyAscii(byte[] text, int from, Target target) {
    byte[] copy = target.copy;
    int longs = (target.limit - from) / Long.BYTES + 1;
    for (int i = 0; i < longs; i++) {
      long bytes = Swar.at(text, from + Long.BYTES * i);
      long low = bytes & ~TOP_BITS;
      long inWords = isBetween(low | CASE_BITS, 'a', 'z') | isBetween(low, '0', '9');
      Swar.put(copy, from + Long.BYTES * i, low | CASE_BITS | (inWords & ~bytes & TOP_BITS));
    }
  }

  /** The answer for each byte, which must be below 0x80, is in its top bit. */
  private static long isBetween(long bytes, char first, char last) {
    return (bytes + (0x80 - first) * ONES) & ~(bytes + (0x7f - last) * ONES);
  }

  /**
   * Copies the other characters that start in 64 bytes. A byte that starts with two ones always
   * starts a character, so none depends on the one before.
   */
  private boolean copyOthers(byte[] text, int block, int limit) {
    long leads = Swar.bitOfEach(text, block, 7) & Swar.bitOfEach(text, block, 6);
    byte[] into = copy;
    long irregular = 0;
    for (; leads != 0; leads &= leads - 1) {
      int at = block + Long.numberOfTrailingZeros(leads);
      char pair = PAIRS[Swar.pairAt(text, at)];
      if (pair != IRREGULAR && at + 1 < limit) {
        Swar.putPair(into, at, pair);
      } else {
        irregular |= Long.lowestOneBit(leads);
      }
    }
    for (; irregular != 0; irregular &= irregular - 1) {
      int at = block + Long.numberOfTrailingZeros(irregular);
      if (at < limit && !copyCharacter(text, at, limit)) {
        return false;
      }
    }
    return true;
  }

  /** Returns false if the character's folded form has another length. */
  private boolean copyCharacter(byte[] text, int at, int limit) {
    int decoded = utf8.decode(text, at, limit);
    int folded = Phrases.fold(Encoding.codePointOf(decoded));
    if (splitsCjk && Phrases.isCjk(folded)) {
      // It has three bytes or four. With its first and last left as gaps, it is a word by itself.
      copy[at + 1] = (byte) (0x80 | folded);
      return true;
    }
    return folded == Phrases.GAP
        || Encoding.putUtf8(folded, copy, at) == at + Encoding.lengthOf(decoded);
  }

  private void findStarts(int from, int limit) {
    int found = 0;
    long lastOfBlock = 0;
    for (int block = from; block < limit; block += Long.SIZE) {
      long inWords = Swar.bitOfEach(copy, block, 7);
      long firsts = inWords & ~(inWords << 1 | lastOfBlock);
      lastOfBlock = inWords >>> (Long.SIZE - 1);
      appendStarts(firsts, block, found);
      found += Long.bitCount(firsts);
    }
    count = found;
  }

  /**
   * It always writes sixteen starts, which few blocks exceed, because the end of a loop over the
   * real ones would be mispredicted in every block.
   */
  private void appendStarts(long firsts, int block, int found) {
    long left = firsts;
    for (int at = found; left != 0; at += 16) {
      for (int i = 0; i < 16; i++, left &= left - 1) {
        starts[at + i] = block + Long.numberOfTrailingZeros(left);
      }
    }
  }
}
