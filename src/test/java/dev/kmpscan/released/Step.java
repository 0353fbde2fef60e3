package dev.kmpscan.released;

import java.util.ArrayList;
import java.util.List;

/**
 * One request of a record, and what a release answered. In the record a request starts with {@code
 * $}, and the lines of its answer follow.
 */
record Step(String request, List<String> answer) {
  private static final String PROMPT = "$ ";

  /** Stands for the rest of an answer, where that is not promised. */
  private static final String REST = "...";

  static List<Step> parse(List<String> record) {
    List<Step> steps = new ArrayList<>();
    for (String line : record) {
      if (line.startsWith(PROMPT)) {
        steps.add(new Step(line.substring(PROMPT.length()), new ArrayList<>()));
      } else if (!line.isEmpty() && !line.startsWith("#")) {
        steps.get(steps.size() - 1).answer.add(line);
      }
    }
    return steps;
  }

  boolean accepts(List<String> given) {
    String promised = String.join("\n", answer);
    String actual = String.join("\n", given);
    return promised.endsWith(REST)
        ? actual.startsWith(promised.substring(0, promised.length() - REST.length()))
        : actual.equals(promised);
  }
}
