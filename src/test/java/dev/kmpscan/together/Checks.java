package dev.kmpscan.together;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.kmpscan.testing.Outcome;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Compares what a command printed with the model, and with another command. */
final class Checks {
  /** A command that has run. */
  record Answer(Question question, Outcome outcome) {}

  private static final int GATE_TRIPPED = 3;
  private static final ObjectMapper JSON = new ObjectMapper();

  private Checks() {}

  static void rows(Question question, List<Row> expected, List<String> lines) throws IOException {
    List<Row> left = new ArrayList<>(expected);
    for (int i = 0; i < Math.min(lines.size(), expected.size()); i++) {
      Map<String, String> printed = new LinkedHashMap<>();
      JSON.readTree(lines.get(i))
          .fields()
          .forEachRemaining(cell -> printed.put(cell.getKey(), text(cell.getValue())));
      if (!List.copyOf(printed.keySet()).equals(question.columns)) {
        throw new AssertionError(lines.get(i) + " should have the columns " + question.columns);
      }
      Object place = left.get(0).place();
      List<Row> tied = left.stream().takeWhile(row -> row.place().equals(place)).toList();
      Row same = tied.stream().filter(row -> row.allows(printed)).findFirst().orElse(null);
      if (same == null) {
        throw new AssertionError(
            "row %d is %s%nand should be %s".formatted(i + 1, lines.get(i), show(tied, question)));
      }
      left.remove(same);
    }
    int count = Math.min(expected.size(), question.limit);
    if (lines.size() != count) {
      String first =
          lines.size() > count ? "extra " + lines.get(count) : "missing " + show(left, question);
      throw new AssertionError("%d rows, not %d; first %s".formatted(lines.size(), count, first));
    }
  }

  /** The model does not know what deserves a warning, so {@code incomplete} needs only a reason. */
  static void exit(String gate, Model model, Outcome outcome) {
    boolean trips =
        gate.equals("incomplete")
            ? outcome.exit() != 0 && outcome.err().matches("(?s).*(warning: |skipped).*")
            : model.hasMatches() == gate.equals("found");
    assertThat(outcome.exit())
        .as("the exit code, after%n%s", outcome.err())
        .isEqualTo(trips ? GATE_TRIPPED : 0);
  }

  /** A command that stops early may leave warnings out, but has none of its own. */
  static void sameWarningsAndGate(Answer one, Answer other) {
    if (!one.question().stopsEarly() && !other.question().stopsEarly()) {
      assertThat(warnings(other)).as("the warnings").isEqualTo(warnings(one));
      assertThat(other.outcome().exit()).as("the gate").isEqualTo(one.outcome().exit());
      assertThat(other.outcome().said("--fail-if")).isEqualTo(one.outcome().said("--fail-if"));
    } else if (!one.question().stopsEarly()) {
      assertThat(warnings(other)).as("the warnings").isSubsetOf(warnings(one));
    } else if (!other.question().stopsEarly()) {
      sameWarningsAndGate(other, one);
    }
  }

  /** Labels that first match at one place may come in any order, so an array is sorted. */
  private static String text(JsonNode cell) {
    List<String> elements = new ArrayList<>();
    cell.forEach(element -> elements.add(element.asText()));
    return cell.isArray() ? elements.stream().sorted().toList().toString() : cell.asText();
  }

  /** Without the one warning that the manual gives only with the column {@code line}. */
  private static List<String> warnings(Answer answer) {
    return answer.outcome().said("warning: ").stream()
        .filter(warning -> !warning.contains("CR alone"))
        .toList();
  }

  private static String show(List<Row> rows, Question question) {
    Map<String, Object> cells = new TreeMap<>(rows.get(0).cells());
    cells.keySet().retainAll(question.columns);
    return JSON.valueToTree(cells).toString();
  }
}
