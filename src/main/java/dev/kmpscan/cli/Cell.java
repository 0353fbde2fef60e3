package dev.kmpscan.cli;

import dev.kmpscan.text.Escapes;
import java.util.Locale;

/** Some text in a drawing, and the columns that a terminal gives it. */
record Cell(String text, int columns) {
  static final Cell BLANK = new Cell("", 0);

  static Cell of(int number) {
    return ascii(String.valueOf(number));
  }

  /** The character itself where all terminals agree on its width, and otherwise its code. */
  static Cell showing(int character) {
    String text = Character.toString(character);
    if (character < 0x80) {
      return ascii(character == ' ' ? "' '" : Escapes.forTerminal(text));
    }
    boolean latinGreekOrCyrillic = character < 0x530;
    if (latinGreekOrCyrillic && Character.isLetter(character)) {
      return new Cell(text, 1);
    }
    boolean kana = character >= 0x3041 && character <= 0x30ff && Character.isLetter(character);
    boolean hangul = character >= 0xac00 && character <= 0xd7a3;
    boolean han = character >= 0x4e00 && character <= 0x9fff;
    return kana || hangul || han
        ? new Cell(text, 2)
        : ascii(String.format(Locale.ROOT, "U+%04X", character));
  }

  String padded(int width) {
    return " ".repeat(width - columns) + text;
  }

  private static Cell ascii(String text) {
    return new Cell(text, text.length());
  }
}
