package dev.kmpscan.pattern;

import dev.kmpscan.bytes.IntList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where each n-gram lies among the words of its labels, which is what coverage is measured by. The
 * words of all the texts in the lists are numbered in one sequence. A place is one occurrence of an
 * n-gram there, so an n-gram that a text repeats has several.
 */
public final class NgramPlaces implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * Pattern {@code p} has the places from {@code firstPlace[p]} up to {@code firstPlace[p + 1]}.
   */
  private final int[] firstPlace;

  /** By place: its label, and its words {@code [from, to)}. */
  private final int[] labels;

  private final int[] from;
  private final int[] to;

  /**
   * By label: how many words and distinct n-grams its texts have, and the list that first gave it.
   */
  private final int[] words;

  private final int[] ngrams;
  private final int[] lists;
  private final String[] listNames;

  private NgramPlaces(Builder given, int patterns, Labels ofPatterns) {
    firstPlace = new int[patterns + 1];
    IntStream.range(0, given.patterns.size()).forEach(i -> firstPlace[given.patterns.get(i)]++);
    Arrays.parallelPrefix(firstPlace, Integer::sum);
    labels = new int[given.patterns.size()];
    from = new int[labels.length];
    to = new int[labels.length];
    // Filling each pattern's places from its last leaves firstPlace at its first.
    for (int i = 0; i < labels.length; i++) {
      int place = --firstPlace[given.patterns.get(i)];
      labels[place] = given.labels.get(i);
      from[place] = given.from.get(i);
      to[place] = given.to.get(i);
    }

    words = given.words.toArray();
    lists = given.lists.toArray();
    listNames = given.listNames.toArray(new String[0]);
    ngrams = new int[words.length];
    for (int pattern = 0; pattern < patterns; pattern++) {
      for (int which = 0; which < ofPatterns.countOf(pattern); which++) {
        ngrams[ofPatterns.of(pattern, which)]++;
      }
    }
  }

  /** The pattern's places end at the first place of the next pattern. */
  public int firstPlaceOf(int pattern) {
    return firstPlace[pattern];
  }

  public int labelAt(int place) {
    return labels[place];
  }

  public int firstWordAt(int place) {
    return from[place];
  }

  /** The number of the word after the place's last. */
  public int endWordAt(int place) {
    return to[place];
  }

  public int allWords() {
    return IntStream.of(words).sum();
  }

  public int wordsOf(int label) {
    return words[label];
  }

  public int ngramsOf(int label) {
    return ngrams[label];
  }

  /** The name of the pattern file that first gave this label. */
  public String listOf(int label) {
    return listNames[lists[label]];
  }

  /** Takes the texts in order, each followed by its n-grams. */
  static final class Builder {
    private final IntList patterns = new IntList();
    private final IntList labels = new IntList();
    private final IntList from = new IntList();
    private final IntList to = new IntList();
    private final IntList words = new IntList();
    private final IntList lists = new IntList();
    private final List<String> listNames = new ArrayList<>();

    /** The label of the current text, the number of its first word, and how many words it has. */
    private int label;

    private int firstWord;
    private int textWords;

    void beginText(String list, int ofLabel, int count) {
      if (listNames.isEmpty() || !listNames.get(listNames.size() - 1).equals(list)) {
        listNames.add(list);
      }
      if (ofLabel == words.size()) {
        words.add(0);
        lists.add(listNames.size() - 1);
      }
      label = ofLabel;
      words.set(label, words.get(label) + count);
      firstWord = Math.addExact(firstWord, textWords);
      textWords = count;
    }

    /**
     * Adds the n-gram that is the words {@code [first, end)} of a spelling of the text. In rare
     * cases a normal form has another number of words than the text, so the place is scaled to the
     * text's.
     */
    void add(int pattern, int first, int end, int spellingWords) {
      patterns.add(pattern);
      labels.add(label);
      from.add(firstWord + (int) ((long) first * textWords / spellingWords));
      to.add(firstWord + (int) (((long) end * textWords + spellingWords - 1) / spellingWords));
    }

    long footprint() {
      return 4L * Integer.BYTES * patterns.size();
    }

    NgramPlaces build(int patternCount, Labels ofPatterns) {
      return new NgramPlaces(this, patternCount, ofPatterns);
    }
  }
}
