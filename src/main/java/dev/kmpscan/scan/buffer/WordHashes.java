package dev.kmpscan.scan.buffer;

import static dev.kmpscan.bytes.Swar.ONES;
import static dev.kmpscan.bytes.Swar.TOP_BITS;

import dev.kmpscan.bytes.Swar;
import dev.kmpscan.text.Encoding;
import dev.kmpscan.text.Phrases;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * Finds the words of some UTF-8, and hashes runs of them. Runs that are equal as phrases have equal
 * hashes. Only the first eight bytes of each word count, so equal hashes prove nothing.
 *
 * <p>It works on a copy of the text in which letters are case-folded and all other bytes are zero.
 * In that copy every script looks alike, so finding and hashing the words takes no decisions.
 */
final class WordHashes {
  /** How many bytes past its end the text's array must have. */
  static final int PADDING = Long.SIZE + Long.BYTES;

  private static final long BASE = 0xd6e8feb86659fd93L;
  private static final long CASE_BITS = 0x20 * ONES;

  /** Stands for a character whose folded form has another length. No two bytes of UTF-8 are so. */
  private static final char OTHER_LENGTH = 1;

  /**
   * What is copied for each character of two bytes, by its code point. The first byte is the low
   * one.
   */
  private static final char[] TWO_BYTES = new char[0x800];

  static {
    byte[] utf8 = new byte[Encoding.LONGEST_CHARACTER];
    for (int codePoint = 0x80; codePoint < TWO_BYTES.length; codePoint++) {
      int folded = Phrases.fold(codePoint);
      if (folded != Phrases.GAP) {
        boolean fits = Encoding.putUtf8(folded, utf8, 0) == 2;
        TWO_BYTES[codePoint] = fits ? (char) Swar.pairAt(utf8, 0) : OTHER_LENGTH;
      }
    }
  }

  private final boolean splitsCjk;
  private final Encoding utf8 = Encoding.utf8();
  private byte[] copy = {};

  /** For each word, an index inside its first character. */
  private int[] starts = {};

  /** The polynomial hash of all the words before each. */
  private long[] prefixes = {};

  private int count;

  WordHashes(boolean splitsCjk) {
    this.splitsCjk = splitsCjk;
  }

  /** What {@link #ofRun} needs for runs of this many words. */
  static long factorFor(int words) {
    return LongStream.range(0, words).reduce(1, (power, unused) -> power * BASE);
  }

  /**
   * Reads {@code text[from, limit)}, which starts with a character. It gives up, and returns false,
   * at one of the few letters whose folded form has another length, such as the Kelvin sign.
   */
  boolean read(byte[] text, int from, int limit) {
    if (copy.length < limit + PADDING) {
      copy = new byte[text.length];
      starts = new int[text.length / 2 + PADDING];
      prefixes = new long[starts.length];
    }
    copyAscii(text, from, limit);
    if (!copyOthers(text, from, limit)) {
      return false;
    }
    Arrays.fill(copy, limit, limit + PADDING, (byte) 0);
    findStarts(from, limit);
    hashWords();
    return true;
  }

  int count() {
    return count;
  }

  int start(int word) {
    return starts[word];
  }

  /** The hash of the words from {@code first} on. Its high bits are the best mixed. */
  long ofRun(int first, int words, long factor) {
    long sum = prefixes[first + words] - prefixes[first] * factor;
    return (sum ^ sum >>> Integer.SIZE) * Swar.MIX;
  }

  /** Digits have the case bit already, so setting it folds all that is kept. */
  private void copyAscii(byte[] text, int from, int limit) {
    byte[] into = copy;
    for (int at = from; at < limit; at += Long.BYTES) {
      long bytes = Swar.at(text, at);
      long low = bytes & ~TOP_BITS;
      long kept =
          (isBetween(low | CASE_BITS, 'a', 'z') | isBetween(low, '0', '9')) & ~bytes & TOP_BITS;
      Swar.put(into, at, (bytes | CASE_BITS) & (kept - (kept >>> 7)));
    }
  }

  /** The answer for each byte, which must be below 0x80, is in its top bit. */
  private static long isBetween(long bytes, char first, char last) {
    return (bytes + (0x80 - first) * ONES) & ~(bytes + (0x7f - last) * ONES);
  }

  private boolean copyOthers(byte[] text, int from, int limit) {
    for (int at = from; at < limit; ) {
      long high = Swar.at(text, at) & TOP_BITS;
      if (high == 0) {
        at = Swar.skipAscii(text, at + Long.BYTES, limit);
        continue;
      }
      for (at += Long.numberOfTrailingZeros(high) / Byte.SIZE; at < limit && text[at] < 0; ) {
        int pair = Swar.pairAt(text, at);
        boolean hasTwoBytes = (pair & 0xc0e0) == 0x80c0 && at + 1 < limit;
        int length = hasTwoBytes ? copyTwoBytes(pair, at) : copyCharacter(text, at, limit);
        if (length == 0) {
          return false;
        }
        at += length;
      }
    }
    return true;
  }

  /** Like {@link #copyCharacter}. An overlong form indexes the part of the table that is zero. */
  private int copyTwoBytes(int pair, int at) {
    char folded = TWO_BYTES[(pair & 0x1f) << 6 | (pair >> 8 & 0x3f)];
    Swar.putPair(copy, at, folded);
    return folded == OTHER_LENGTH ? 0 : 2;
  }

  /** Returns the character's length, or 0 if its folded form has another. */
  private int copyCharacter(byte[] text, int at, int limit) {
    int decoded = utf8.decode(text, at, limit);
    int folded = Phrases.fold(Encoding.codePointOf(decoded));
    int length = Encoding.lengthOf(decoded);
    if (splitsCjk && Phrases.isCjk(folded)) {
      // It has three bytes or four. The zeros at both ends make it a word by itself.
      copy[at + 1] = (byte) (1 + folded % 255);
    } else if (folded != Phrases.GAP && Encoding.putUtf8(folded, copy, at) != at + length) {
      return 0;
    }
    return length;
  }

  private void findStarts(int from, int limit) {
    int found = 0;
    long lastOfBlock = 0;
    for (int block = from; block < limit; block += Long.SIZE) {
      long gaps = 0;
      for (int i = 0; i < Long.SIZE; i += Long.BYTES) {
        gaps |= Swar.gather(Swar.zeros(Swar.at(copy, block + i))) << i;
      }
      long firsts = ~gaps & ~(~gaps << 1 | lastOfBlock);
      lastOfBlock = ~gaps >>> (Long.SIZE - 1);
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

  private void hashWords() {
    long prefix = 0;
    for (int word = 0; word < count; word++) {
      long bytes = Swar.at(copy, starts[word]);
      // Only the lowest of these bits is reliable, and it marks the first zero.
      long zeros = (bytes - ONES) & ~bytes & TOP_BITS;
      prefix = prefix * BASE + (bytes & (zeros ^ (zeros - 1)));
      prefixes[word + 1] = prefix;
    }
  }
}
