package dev.kmpscan.scan;

/**
 * The line that a match starts in, without its line end, and the match's place in it.
 *
 * @param from the chars before the match
 * @param to those up to its end, or to the end of the line
 */
public record Line(String text, int from, int to) {
  /** The characters that are kept on each side of the match. */
  static final int CONTEXT = 200;

  static Line of(KeyCursor match) {
    // A string in a binary file ends in a zero.
    String ends = match instanceof WideCursor ? "\n\0" : "\n";
    String before = match.before(CONTEXT);
    before = before.substring(ends.chars().map(before::lastIndexOf).max().orElseThrow() + 1);
    String found = match.match();
    String rest = found + match.after(CONTEXT);
    int end = ends.chars().map(rest::indexOf).filter(at -> at >= 0).min().orElse(rest.length());
    String text = before + rest.substring(0, end);
    // The context may stop between the two characters of a line end.
    if (text.endsWith("\r") && (end < rest.length() || match.after(CONTEXT + 1).endsWith("\n"))) {
      text = text.substring(0, text.length() - 1);
    }
    return new Line(
        text,
        Math.min(before.length(), text.length()),
        Math.min(before.length() + found.length(), text.length()));
  }
}
