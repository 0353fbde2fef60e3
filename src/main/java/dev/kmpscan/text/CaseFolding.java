package dev.kmpscan.text;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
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
    List<Integer> others = Forms.OTHERS.getOrDefault(folded, List.of());
    return IntStream.concat(IntStream.of(folded), others.stream().mapToInt(Integer::intValue));
  }

  private static final class Forms {
    /** Only the first two planes have case. */
    private static final int CASED_END = 0x20000;

    static final Map<Integer, List<Integer>> OTHERS =
        IntStream.range(0, CASED_END)
            .filter(form -> fold(form) != form)
            .boxed()
            .collect(Collectors.groupingBy(form -> fold(form)));
  }
}
