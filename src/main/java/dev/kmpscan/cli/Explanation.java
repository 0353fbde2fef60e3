package dev.kmpscan.cli;

import dev.kmpscan.api.PrefixTable;
import dev.kmpscan.text.Escapes;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Implements {@code --explain}: it prints a pattern's prefix table, and draws each shift that KMP
 * makes over a text.
 */
final class Explanation {
  private static final int MARGIN = 9;

  private final PrintWriter out;
  private final PrefixTable table;
  private final int[] pattern;

  Explanation(PrintWriter out, String pattern) {
    this.out = out;
    this.table = PrefixTable.of(pattern);
    this.pattern = pattern.codePoints().toArray();
  }

  void table() {
    int width = cellWidth(pattern);
    row("index", pattern.length, width, i -> Cell.of(i));
    row("pattern", pattern.length, width, i -> Cell.showing(pattern[i]));
    row("prefix", pattern.length, width, i -> Cell.of(table.get(i)));
    out.println();
    out.println("period: " + table.period());
    out.println("shortest repeated unit: " + Escapes.forTerminal(table.shortestRepeatedUnit()));
    out.println(
        "characters to put in front for a palindrome: "
            + table.palindromePadding()
            + " ("
            + Escapes.forTerminal(table.shortestPalindrome())
            + ")");
  }

  void search(String subject) {
    int[] text = subject.codePoints().toArray();
    int width = Math.max(cellWidth(pattern), cellWidth(text));
    out.println();
    out.println("Under the pattern: . known from the table, = compared equal, x compared unequal");
    out.println();
    row("index", text.length, width, i -> Cell.of(i));
    row("text", text.length, width, i -> Cell.showing(text[i]));
    List<Integer> matches = new ArrayList<>();
    long comparisons = 0;
    for (int shift = 0, known = 0; shift + pattern.length <= text.length; ) {
      int matched = agreeing(text, shift, known);
      comparisons += Math.min(matched + 1, pattern.length) - known;
      if (matched == pattern.length) {
        matches.add(shift);
      }
      drawShift(shift, known, matched, width);
      known = matched == 0 ? 0 : table.get(matched - 1);
      shift += Math.max(1, matched - known);
    }
    long naive =
        IntStream.rangeClosed(0, text.length - pattern.length)
            .mapToLong(shift -> Math.min(agreeing(text, shift, 0) + 1, pattern.length))
            .sum();
    out.println();
    out.println(
        "matches at: "
            + (matches.isEmpty() ? "none" : matches.toString().replaceAll("[\\[\\]]", "")));
    out.println("comparisons: " + comparisons + " by KMP, " + naive + " by a naive search");
  }

  private int agreeing(int[] text, int shift, int known) {
    int matched = known;
    while (matched < pattern.length && text[shift + matched] == pattern[matched]) {
      matched++;
    }
    return matched;
  }

  private void drawShift(int shift, int known, int matched, int width) {
    row(
        "shift " + shift,
        shift + pattern.length,
        width,
        i -> i < shift ? Cell.BLANK : Cell.showing(pattern[i - shift]));
    StringBuilder marks = new StringBuilder(" ".repeat(MARGIN + shift * width));
    for (int i = 0; i < pattern.length; i++) {
      marks.append(
          new Cell(i < known ? "." : i < matched ? "=" : i == matched ? "x" : " ", 1)
              .padded(width));
    }
    marks.append(matched == pattern.length ? "   match; " : "   ");
    if (matched == 0) {
      out.println(marks + "move 1");
    } else {
      int kept = table.get(matched - 1);
      out.println(marks + "prefix[" + (matched - 1) + "] = " + kept + ": move " + (matched - kept));
    }
  }

  private void row(String label, int cells, int width, IntFunction<Cell> cell) {
    StringBuilder line =
        new StringBuilder(label).append(" ".repeat(Math.max(0, MARGIN - label.length())));
    IntStream.range(0, cells).forEach(i -> line.append(cell.apply(i).padded(width)));
    // A label too long for the margin takes its room from the blanks before the pattern.
    int excess = Math.max(0, label.length() - MARGIN);
    out.println(line.delete(label.length(), label.length() + excess));
  }

  private static int cellWidth(int[] characters) {
    int widest = Arrays.stream(characters).map(c -> Cell.showing(c).columns()).max().orElse(1);
    return 1 + Math.max(widest, Cell.of(Math.max(0, characters.length - 1)).columns());
  }
}
