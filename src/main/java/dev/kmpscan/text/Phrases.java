package dev.kmpscan.text;

import java.util.BitSet;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Text as words: runs of letters, marks and digits, case-folded. Whatever lies between two is a
 * gap. With {@code --cjk-words}, each Han, Hiragana and Katakana character is a word by itself.
 */
public final class Phrases {
  /** In characters. Words that are further apart are not of one phrase. */
  public static final int LONGEST_GAP = 256;

  public static final int GAP = ' ';

  private static final Set<Character.UnicodeScript> CJK =
      EnumSet.of(
          Character.UnicodeScript.HAN,
          Character.UnicodeScript.HIRAGANA,
          Character.UnicodeScript.KATAKANA);

  /** The other scripts that are written without spaces. */
  private static final Set<Character.UnicodeScript> UNBROKEN =
      EnumSet.of(
          Character.UnicodeScript.THAI,
          Character.UnicodeScript.LAO,
          Character.UnicodeScript.KHMER,
          Character.UnicodeScript.MYANMAR,
          Character.UnicodeScript.TIBETAN);

  /** {@link #fold} of the characters seen so far. Threads may race, since they write the same. */
  private static final char[] FOLDED = new char[Character.MAX_VALUE + 1];

  /** No character before this one is of a script without spaces. */
  private static final int FIRST_WITHOUT_SPACES = 0xe00;

  private Phrases() {}

  /** The character as it is compared, or {@link #GAP}. */
  public static int fold(int codePoint) {
    int folded = codePoint < FOLDED.length ? FOLDED[codePoint] : 0;
    if (folded == 0) {
      folded = WordCharacters.isLetterMarkOrDigit(codePoint) ? CaseFolding.fold(codePoint) : GAP;
      if (codePoint < FOLDED.length) {
        FOLDED[codePoint] = (char) folded;
      }
    }
    return folded;
  }

  /** Whether this is a letter of Han, Hiragana or Katakana. */
  public static boolean isCjk(int codePoint) {
    return codePoint >= FIRST_WITHOUT_SPACES && CjkLetters.ALL.get(codePoint);
  }

  /** The words of a text, with a space between them. */
  public static String words(String text, boolean splitsCjk) {
    StringBuilder words = new StringBuilder(text.length());
    boolean inWord = false;
    for (int at = 0, next; at < text.length(); at += Character.charCount(next)) {
      next = text.codePointAt(at);
      int folded = fold(next);
      boolean isAlone = splitsCjk && isCjk(next);
      if (folded != GAP) {
        if ((isAlone || !inWord) && !words.isEmpty()) {
          words.append((char) GAP);
        }
        words.appendCodePoint(folded);
      }
      inWord = folded != GAP && !isAlone;
    }
    return words.toString();
  }

  /** The number of words in what {@link #words} has given. */
  public static int count(String words) {
    return words.isEmpty() ? 0 : (int) words.chars().filter(next -> next == GAP).count() + 1;
  }

  /** Whether a text has a script without spaces that not even {@code --cjk-words} breaks up. */
  public static boolean hasUnbrokenScript(String text) {
    return text.codePoints()
        .anyMatch(
            next ->
                next >= FIRST_WITHOUT_SPACES
                    && UNBROKEN.contains(Character.UnicodeScript.of(next)));
  }

  /** A table, because finding a character's script takes a binary search. */
  private static final class CjkLetters {
    /** Only the first four planes have these scripts. */
    private static final int END = 0x40000;

    static final BitSet ALL =
        IntStream.range(0, END)
            .filter(
                next ->
                    WordCharacters.isLetterMarkOrDigit(next)
                        && CJK.contains(Character.UnicodeScript.of(next)))
            .collect(BitSet::new, BitSet::set, BitSet::or);
  }
}
