package dev.kmpscan.indicator;

import dev.kmpscan.text.WordCharacters;
import java.net.IDN;

/** Recognises the names of hosts. */
final class Hosts {
  private static final int LONGEST_NAME = 253;

  private Hosts() {}

  /** Whether the text is two labels or more, of which the last starts with a letter. */
  static boolean isName(String text) {
    int lastDot = text.lastIndexOf('.');
    return text.length() <= LONGEST_NAME
        && lastDot > 0
        && lastDot < text.length() - 1
        && Character.isLetter(text.codePointAt(lastDot + 1))
        && !text.startsWith(".")
        && !text.contains("..")
        && text.codePoints().allMatch(Hosts::mayBeInName);
  }

  /** The name as DNS has it, which differs only if it is not ASCII. */
  static String inAscii(String name) {
    try {
      return name.chars().allMatch(next -> next < 0x80) ? name : IDN.toASCII(name);
    } catch (IllegalArgumentException e) {
      // DNS cannot have such a name, so it has no second spelling.
      return name;
    }
  }

  private static boolean mayBeInName(int character) {
    return character == '.' || character == '-' || WordCharacters.contains(character);
  }
}
