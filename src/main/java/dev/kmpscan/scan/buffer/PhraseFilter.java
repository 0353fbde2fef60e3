package dev.kmpscan.scan.buffer;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;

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

  /** Unrelated texts seldom share a run of this many words, or of this many Chinese characters. */
  private static final int SAMPLE = 5;

  private static final int CJK_SAMPLE = 8;

  /** Phrases of fewer words than this have a group for each length. */
  private static final int SHORT = 4;

  private final Group[] groups;

  /**
   * @param phrases their words, case-folded, with gaps between them
   * @param usualWords phrases of at least this many words are a group of their own
   */
  public PhraseFilter(Supplier<Stream<byte[]>> phrases, int usualWords, boolean splitsCjk) {
    IntUnaryOperator groupOf =
        words -> words < Math.max(SHORT, usualWords) ? Math.min(words, SHORT) : 0;
    IntSummaryStatistics[] lengths = new IntSummaryStatistics[SHORT + 1];
    Arrays.setAll(lengths, unused -> new IntSummaryStatistics());
    forEach(
        phrases.get(),
        splitsCjk,
        phrase -> lengths[groupOf.applyAsInt(phrase.count())].accept(phrase.count()));

    Map<Integer, Group> byNumber = new TreeMap<>();
    forEach(
        phrases.get(),
        splitsCjk,
        phrase ->
            byNumber
                .computeIfAbsent(
                    groupOf.applyAsInt(phrase.count()),
                    number -> new Group(lengths[number], splitsCjk))
                .add(phrase));
    groups = byNumber.values().toArray(new Group[0]);
    Stream.of(groups).forEach(group -> group.samples.shrink());
  }

  /** Adds to {@code wanted} the numbers of all the words that a phrase may cover. */
  void mark(WordHashes text, BitSet wanted) {
    for (Group group : groups) {
      group.mark(text, wanted);
    }
  }

  private static void forEach(
      Stream<byte[]> phrases, boolean splitsCjk, Consumer<WordHashes> action) {
    WordHashes words = new WordHashes(splitsCjk);
    phrases.forEach(
        phrase -> {
          if (!words.read(
              Arrays.copyOf(phrase, phrase.length + WordHashes.PADDING), 0, phrase.length)) {
            throw new IllegalArgumentException("a phrase is not case-folded");
          }
          action.accept(words);
        });
  }

  /** Phrases of about the same length. */
  private static final class Group implements Serializable {
    private static final long serialVersionUID = 1;

    private final int longest;
    private final int sampleWords;
    private final long factor;

    /** A sample fits at each of this many first words of every phrase. */
    private final int stride;

    private final BloomFilter samples;

    Group(IntSummaryStatistics lengths, boolean splitsCjk) {
      longest = lengths.getMax();
      sampleWords = Math.min(lengths.getMin(), splitsCjk ? CJK_SAMPLE : SAMPLE);
      factor = WordHashes.factorFor(sampleWords);
      stride = lengths.getMin() - sampleWords + 1;
      samples = new BloomFilter(lengths.getCount() * stride);
    }

    void add(WordHashes phrase) {
      for (int first = 0; first < stride; first++) {
        samples.add(phrase.ofRun(first, sampleWords, factor));
      }
    }

    void mark(WordHashes text, BitSet wanted) {
      for (int first = stride - 1; first <= text.count() - sampleWords; first += stride) {
        if (samples.mayHave(text.ofRun(first, sampleWords, factor))) {
          wanted.set(first - stride + 1, Math.min(text.count(), first + longest));
        }
      }
    }
  }
}
