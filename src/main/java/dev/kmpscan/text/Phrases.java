package dev.kmpscan.text;

import java.util.EnumSet;
import java.util.Set;

/**
 * Text as words: runs of letters, marks and digits, case-folded. Whatever lies between two is a
 * gap.
 */
public final class Phrases {
  /** In characters. Words that are further apart are not of one phrase. */
  public static final int LONGEST_GAP = 256;

  public static final int GAP = ' ';

  private static final Set<Character.UnicodeScript> WITHOUT_SPACES =
      EnumSet.of(
          Character.UnicodeScript.HAN,
          Character.UnicodeScript.HIRAGANA,
          Character.UnicodeScript.KATAKANA,
          Character.UnicodeScript.THAI,
          Character.UnicodeScript.LAO,
          Character.UnicodeScript.KHMER,
          Character.UnicodeScript.MYANMAR,
          Character.UnicodeScript.TIBETAN);

  /** {@link #fold} of the characters seen so far. Threads may race, since they write the same. */
  private static final char[] FOLDED = new char[Character.MAX_VALUE + 1];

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

  /** The words of a text, with a space between them. */
  public static String words(String text) {
    StringBuilder words = new StringBuilder(text.length());
    for (int at = 0, last = GAP, next; at < text.length(); at += Character.charCount(next)) {
      next = text.codePointAt(at);
      int folded = fold(next);
      if (folded != GAP || last != GAP) {
        words.appendCodePoint(folded);
      }
      last = folded;
    }
    return words.toString().stripTrailing();
  }

  public static boolean hasScriptWithoutSpaces(String text) {
    return text.codePoints()
        .anyMatch(
            next -> next >= 0xe00 && WITHOUT_SPACES.contains(Character.UnicodeScript.of(next)));
  }
}
