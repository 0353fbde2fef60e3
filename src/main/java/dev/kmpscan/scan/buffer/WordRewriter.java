package dev.kmpscan.scan.buffer;

import dev.kmpscan.bytes.Swar;
import dev.kmpscan.match.filter.Filter;
import dev.kmpscan.text.Encoding;
import dev.kmpscan.text.Phrases;
import dev.kmpscan.text.TextView;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Rewrites a buffer as its case-folded words, with one space for each gap and at both ends. The key
 * {@code " a b "} then finds that phrase whatever its spacing and punctuation, and only as whole
 * words. Of UTF-8, it rewrites only the stretches that a {@link PhraseFilter} lets through.
 */
public final class WordRewriter extends Rewriter {
  /** A word that no key has. It is put into a gap that is too long, and after each stretch. */
  private static final byte BREAK = (byte) 0xff;

  /** A chunk is short enough that any gap that is too long contains a whole chunk. */
  private static final int CHUNK = 120;

  /** For each ASCII character, {@code folded << 1}, plus 1 if it is part of a word. */
  private static final int[] ASCII =
      IntStream.range(0, 0x80)
          .map(c -> Phrases.fold(c) << 1 | (Phrases.fold(c) == Phrases.GAP ? 0 : 1))
          .toArray();

  private final boolean splitsCjk;
  private final PhraseFilter filter;
  private final WordScanner words;

  /** The numbers of the words that the filter has let through. */
  private final BitSet wanted = new BitSet();

  /** Where each byte's character, or the gap that a space stands for, starts in the buffer. */
  private int[] origins = {};

  /** 1 after a character of a word, else 0. */
  private int inWord;

  /** Cursors share this rewriter, and the first of them does the work. */
  private long rewritten = -1;

  public WordRewriter(PhraseFilter filter, boolean splitsCjk) {
    this.filter = filter;
    this.words = new WordScanner(splitsCjk);
    this.splitsCjk = splitsCjk;
  }

  @Override
  public void rewrite(SlidingBuffer buffer, TextView view, int from) {
    if (rewritten == buffer.moves()) {
      return;
    }
    rewritten = buffer.moves();
    int limit = buffer.limit();
    int first = view.boundaryFrom(from);
    length = 0;
    if (!view.encoding().isUtf8() || !words.read(buffer.bytes(), first, limit)) {
      rewriteStretch(buffer, view, first, limit);
      return;
    }
    wanted.clear();
    filter.mark(words, wanted);
    for (int word = wanted.nextSetBit(0), end; word >= 0; word = wanted.nextSetBit(end)) {
      end = wanted.nextClearBit(word);
      rewriteStretch(
          buffer, view, startOf(word, view), end < words.count() ? startOf(end, view) : limit);
    }
  }

  @Override
  public int lengthBefore(int index) {
    int low = 1;
    for (int high = length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (origins[middle] < index) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low - 1;
  }

  @Override
  public int start(int index) {
    return origins[index + 1];
  }

  @Override
  public int end(int index) {
    return origins[index - 1];
  }

  @Override
  public boolean keepsCharacters() {
    return false;
  }

  private int startOf(int word, TextView view) {
    return view.back(words.start(word) + 1, 1);
  }

  /** {@code to} is the start of a word, or the buffer's limit. */
  private void rewriteStretch(SlidingBuffer buffer, TextView view, int from, int to) {
    reserve();
    int before = view.characterAt(from - 1);
    inWord = Phrases.fold(before) == Phrases.GAP || isWordAlone(before) ? 0 : 1;
    if (inWord == 0) {
      put(Phrases.GAP, from);
    }
    for (int at = from; at < to; ) {
      int written = length;
      reserve();
      at = rewriteChunk(buffer.bytes(), view.encoding(), at, to);
      if (length == written) {
        at = passGap(view, at, to);
      }
    }

    if (to < buffer.limit()) {
      endWord(to);
      putBreak(to);
    } else if (buffer.fault() == null) {
      // After a fault, nobody knows if the last word was whole.
      endWord(to);
    }
  }

  private int rewriteChunk(byte[] text, Encoding encoding, int from, int limit) {
    int at = from;
    for (int stop = Math.min(limit, from + CHUNK); at < stop; ) {
      if (encoding.extendsAscii() && text[at] >= 0) {
        int end = asciiEnd(text, at, stop);
        rewriteAscii(text, at, end);
        at = end;
      } else {
        int decoded = encoding.decode(text, at, limit);
        int end = at + Encoding.lengthOf(decoded);
        rewriteCharacter(Encoding.codePointOf(decoded), at, end);
        at = end;
      }
    }
    return at;
  }

  private void rewriteCharacter(int codePoint, int from, int to) {
    int folded = Phrases.fold(codePoint);
    if (folded == Phrases.GAP) {
      endWord(from);
    } else if (isWordAlone(codePoint)) {
      endWord(from);
      put(folded, from);
      put(Phrases.GAP, to);
    } else {
      put(folded, from);
      inWord = 1;
    }
  }

  private void endWord(int at) {
    if (inWord == 1) {
      put(Phrases.GAP, at);
      inWord = 0;
    }
  }

  private boolean isWordAlone(int codePoint) {
    return splitsCjk && Phrases.isCjk(codePoint);
  }

  /** Without a branch for word edges: the later characters of a gap are written, and not kept. */
  private void rewriteAscii(byte[] text, int from, int to) {
    byte[] out = bytes;
    int[] places = origins;
    int size = length;
    int previous = inWord;
    for (int at = from; at < to; at++) {
      int entry = ASCII[text[at] & 0x7f];
      out[size] = (byte) (entry >> 1);
      places[size] = at;
      size += (entry | previous) & 1;
      previous = entry;
    }
    length = size;
    inWord = previous & 1;
  }

  private static int asciiEnd(byte[] text, int from, int to) {
    int at = from;
    while (to - at >= Long.BYTES && (Swar.at(text, at) & Swar.TOP_BITS) == 0) {
      at += Long.BYTES;
    }
    while (at < to && text[at] >= 0) {
      at++;
    }
    return at;
  }

  /** Goes to the end of the gap that {@code from} is in, and marks it if it is too long. */
  private int passGap(TextView view, int from, int limit) {
    int at = from;
    while (at < limit && Phrases.fold(view.characterAt(at)) == Phrases.GAP) {
      at = view.boundaryFrom(at + 1);
    }
    int start = origins[length - 1];
    if (view.countCharacters(start, at) > Phrases.LONGEST_GAP) {
      putBreak(start);
      put(Phrases.GAP, start);
    }
    return at;
  }

  private void putBreak(int origin) {
    bytes[length] = BREAK;
    origins[length++] = origin;
  }

  private void put(int codePoint, int origin) {
    int end = Encoding.putUtf8(codePoint, bytes, length);
    Arrays.fill(origins, length, end, origin);
    length = end;
  }

  /** Room for a chunk, whatever it turns into. */
  private void reserve() {
    int needed = length + 2 * Encoding.LONGEST_CHARACTER * CHUNK + Filter.PADDING;
    if (bytes.length < needed) {
      bytes = Arrays.copyOf(bytes, needed + needed / 2);
      origins = Arrays.copyOf(origins, bytes.length);
    }
  }
}
