package dev.kmpscan.together;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/** Reads the FASTA and FASTQ that {@link Layouts} writes, which may be cut short anywhere. */
final class NaiveSequences {
  private NaiveSequences() {}

  /** A read counts only once its quality is whole. A sequence of FASTA counts as far as it goes. */
  static List<Value> values(List<Letter> letters, Records format) {
    Deque<List<Letter>> lines = lines(letters);
    List<Value> values = new ArrayList<>();
    int endOfBases = format == Records.FASTA ? '>' : '+';
    while (!lines.isEmpty()) {
      Letter first = lines.peek().get(0);
      String id = Letter.text(lines.remove()).substring(1).split("[ \t]", -1)[0];
      List<Letter> bases = new ArrayList<>();
      while (!lines.isEmpty() && lines.peek().get(0).codePoint() != endOfBases) {
        bases.addAll(lines.remove());
      }
      if (format == Records.FASTQ && !skipQuality(lines, bases.size())) {
        break;
      }
      List<Letter> whole =
          letters.subList(
              letters.indexOf(first),
              lines.isEmpty() ? letters.size() : letters.indexOf(lines.peek().get(0)));
      values.add(
          new Value(bases, Map.of("record", values.size() + 1, "id", id, Value.WHOLE, whole)));
    }
    return values;
  }

  private static boolean skipQuality(Deque<List<Letter>> lines, int bases) {
    int left = bases;
    lines.poll();
    while (left > 0 && !lines.isEmpty()) {
      left -= lines.remove().size();
    }
    return left == 0 && bases > 0;
  }

  /** The lines that are not empty, without their ends. */
  private static Deque<List<Letter>> lines(List<Letter> letters) {
    Deque<List<Letter>> lines = new ArrayDeque<>(List.of(new ArrayList<>()));
    for (Letter letter : letters) {
      if (letter.codePoint() == '\n') {
        lines.add(new ArrayList<>());
      } else if (letter.codePoint() != '\r') {
        lines.getLast().add(letter);
      }
    }
    lines.removeIf(List::isEmpty);
    return lines;
  }
}
