package dev.kmpscan.scan.buffer;

import dev.kmpscan.text.Phrases;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Tells which words of a text may be part of a phrase, so that only those are rewritten and
 * compared. It has false positives, and never a false negative.
 *
 * <p>It looks samples of the text up in a Bloom filter. Any 13 words contain the 5 that start at
 * every ninth word, so for long phrases few samples are enough. A short phrase needs a sample at
 * every word, and so phrases are grouped by their lengths.
 */
public final class PhraseFilter implements Serializable {
  private static final long serialVersionUID = 1;

  /** Phrases of fewer words than this have a group for each length. */
  private static final int SHORT = 3;

  /** Without n-grams, the phrases of at least this many words are a group too. */
  private static final int LONG = 8;

  private final Group[] groups;

  private PhraseFilter(List<byte[]> texts, int longestPhrase, int longWords, boolean splitsCjk) {
    groups =
        texts.stream()
            .collect(
                Collectors.groupingBy(
                    text -> {
                      int words = countWords(text);
                      return words >= longWords ? longWords : Math.min(words, SHORT);
                    }))
            .values()
            .stream()
            .map(alike -> new Group(alike, longestPhrase, splitsCjk))
            .toArray(Group[]::new);
  }

  /** The phrases are case-folded words, with gaps between them. */
  public static PhraseFilter ofPhrases(List<byte[]> phrases, boolean splitsCjk) {
    return new PhraseFilter(phrases, Integer.MAX_VALUE, LONG, splitsCjk);
  }

  /** The same for every run of {@code n} words in the texts, and for the shorter texts whole. */
  public static PhraseFilter ofNgrams(List<byte[]> texts, int n, boolean splitsCjk) {
    return new PhraseFilter(texts, n, n, splitsCjk);
  }

  /** Adds to {@code wanted} the numbers of all the words that a phrase may cover. */
  void mark(WordScanner text, BitSet wanted) {
    if (groups.length == 1 && groups[0].stride > WordScanner.LONGEST_RUN) {
      text.hashRuns(groups[0].stride - 1, groups[0].stride);
    } else {
      text.hashAllRuns();
    }
    for (Group group : groups) {
      group.mark(text, wanted);
    }
  }

  private static int countWords(byte[] text) {
    int words = 0;
    for (int at = 0; at < text.length; at++) {
      words += text[at] != Phrases.GAP && (at == 0 || text[at - 1] == Phrases.GAP) ? 1 : 0;
    }
    return words;
  }

  /** Phrases of about the same length. */
  private static final class Group implements Serializable {
    private static final long serialVersionUID = 1;

    private final int longest;
    private final int sampleWords;

    /** A sample fits at each of this many first words of every phrase. */
    private final int stride;

    private final BloomFilter samples;

    /** A text of more than {@code longestPhrase} words stands for all its runs of that many. */
    Group(List<byte[]> texts, int longestPhrase, boolean splitsCjk) {
      int[] lengths = texts.stream().mapToInt(PhraseFilter::countWords).toArray();
      int shortest = Math.min(longestPhrase, IntStream.of(lengths).min().orElseThrow());
      longest = Math.min(longestPhrase, IntStream.of(lengths).max().orElseThrow());
      sampleWords = Math.min(shortest, WordScanner.LONGEST_RUN);
      stride = shortest - sampleWords + 1;
      samples = new BloomFilter(IntStream.of(lengths).mapToLong(this::samplesIn).sum());
      WordScanner words = new WordScanner(splitsCjk);
      for (byte[] text : texts) {
        if (!words.read(Arrays.copyOf(text, text.length + WordScanner.PADDING), 0, text.length)) {
          throw new IllegalArgumentException("a phrase is not case-folded");
        }
        words.hashAllRuns();
        for (int first = 0; first < samplesIn(words.count()); first++) {
          samples.add(words.hash(first, sampleWords));
        }
      }
    }

    private int samplesIn(int words) {
      return Math.max(0, words - longest) + stride;
    }

    void mark(WordScanner text, BitSet wanted) {
      int end = text.count() - sampleWords + 1;
      for (int first = find(text, stride - 1, end);
          first < end;
          first = find(text, first + stride, end)) {
        wanted.set(first - stride + 1, Math.min(text.count(), first + longest));
      }
    }

    /** The first word of the next sample that the filter may have, or at least {@code end}. */
    private int find(WordScanner text, int from, int end) {
      int first = from;
      while (first < end && !samples.mayHave(text.hash(first, sampleWords))) {
        first += stride;
      }
      return first;
    }
  }
}
