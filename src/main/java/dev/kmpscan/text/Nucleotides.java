package dev.kmpscan.text;

import java.util.Locale;

/**
 * The IUPAC codes for nucleotides. Each stands for a set of bases, held as four bits in the order
 * ACGT.
 */
public final class Nucleotides {
  public static final String BASES = "ACGT";

  /** By the set that each stands for. */
  private static final String CODES = "-ACMGRSVTWYHKDBN";

  private Nucleotides() {}

  /** The bases that a code of either case stands for, with U as T; 0 if it is no code. */
  public static int basesOf(int code) {
    int upper = code >= 'a' && code <= 'z' ? code - 'a' + 'A' : code;
    return Math.max(0, CODES.indexOf(upper == 'U' ? 'T' : upper));
  }

  public static boolean isAmbiguous(int code) {
    return Integer.bitCount(basesOf(code)) > 1;
  }

  /** Inosine pairs with any base, so a pattern has it for N. */
  public static String withoutInosine(String pattern) {
    return pattern.replace('I', 'N').replace('i', 'n');
  }

  /** It keeps the case of the codes and any other character, and is RNA if the sequence is. */
  public static String reverseComplement(String sequence) {
    String upper = sequence.toUpperCase(Locale.ROOT);
    boolean isRna = upper.contains("U") && !upper.contains("T");
    StringBuilder other = new StringBuilder(sequence.length());
    for (int i = sequence.length() - 1; i >= 0; i--) {
      // In the order ACGT, the complement of a set is its bits reversed.
      char code = CODES.charAt(Integer.reverse(basesOf(sequence.charAt(i))) >>> 28);
      code = code == '-' ? sequence.charAt(i) : isRna && code == 'T' ? 'U' : code;
      other.append(Character.isLowerCase(sequence.charAt(i)) ? Character.toLowerCase(code) : code);
    }
    return other.toString();
  }
}
