package dev.kmpscan.text;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Unicode simple case folding, from the JDK's case mappings, which no locale affects. */
public final class CaseFolding {
  private CaseFolding() {}

  /** One representative for all the characters that differ from this one only in case. */
  public static int fold(int codePoint) {
    return switch (codePoint) {
      // Dotted and dotless I fold to ASCII only under Turkish rules.
      case 0x130, 0x131 -> codePoint;
      // These fold together although no case mapping links them.
      case 0x1fd3 -> 0x390;
      case 0x1fe3 -> 0x3b0;
      case 0xfb05 -> 0xfb06;
      default -> Character.toLowerCase(Character.toUpperCase(codePoint));
    };
  }

  public static String fold(String text) {
    StringBuilder folded = new StringBuilder(text.length());
    text.codePoints().forEach(codePoint -> folded.appendCodePoint(fold(codePoint)));
    return folded.toString();
  }

  /** A folded character, and then the others that fold to it. */
  public static IntStream formsOf(int folded) {
    return IntStream.concat(
        IntStream.of(folded), Arrays.stream(Forms.OTHERS.getOrDefault(folded, new int[0])));
  }

  private static final class Forms {
    /** Only the first two planes have case. */
    private static final int CASED_END = 0x20000;

    static final Map<Integer, int[]> OTHERS = tabulate();

    private static Map<Integer, int[]> tabulate() {
      Map<Integer, int[]> others = new HashMap<>();
      for (int form = 0; form < CASED_END; form++) {
        int folded = fold(form);
        if (folded != form) {
          int[] known = others.getOrDefault(folded, new int[0]);
          int[] more = Arrays.copyOf(known, known.length + 1);
          more[known.length] = form;
          others.put(folded, more);
        }
      }
      return others;
    }
  }
}
