package dev.kmpscan.together;

import java.util.ArrayList;
import java.util.List;

/** The drawn options of one command that do not change what matches. */
final class Question {
  /** What the command reports. */
  enum Goal {
    ROWS("-F"),
    WHOLE("--whole"),
    FILES("-l"),
    BY_FILE("-c"),
    BY_RECORD("--count-by=record"),
    BY_PAIR("--count-by=pair"),
    BY_PATTERN("--count-by=pattern"),
    BY_LABEL("--count-by=label");

    final String argument;

    Goal(String argument) {
      this.argument = argument;
    }
  }

  final Goal goal;
  final List<String> columns = new ArrayList<>();
  final List<String> arguments = new ArrayList<>(List.of("--format=jsonl"));
  final int limit;

  /**
   * @param splitSize zero for the default
   */
  Question(Dice dice, Search search, Goal goal, int splitSize, boolean mayHaveLimit) {
    this.goal = goal;
    arguments.add(goal.argument);
    if (splitSize > 0) {
      arguments.add("--split-size=" + splitSize);
    }
    boolean hasLimit = mayHaveLimit && dice.chance("--limit with " + goal, 20);
    limit = hasLimit ? dice.between(1, goal == Goal.ROWS ? 30 : 3) : Integer.MAX_VALUE;
    if (hasLimit) {
      arguments.add("--limit=" + limit);
    }
    if (goal != Goal.BY_PATTERN && goal != Goal.BY_LABEL) {
      columns.addAll(search.archives ? List.of("path", "member") : List.of("path"));
    }
    columns.addAll(
        switch (goal) {
          case ROWS -> columnsOfRows(dice, search.records);
          case WHOLE ->
              search.records == Records.NONE
                  ? List.of("line", "labels", "text")
                  : List.of("record", "id", "labels", "text");
          case FILES -> List.of();
          case BY_FILE -> List.of("count");
          case BY_RECORD -> List.of("record", "id", "count");
          case BY_PAIR -> List.of("record", "id", "label", "ngrams", "label_ngrams", "coverage");
          case BY_PATTERN -> List.of("pattern", "count");
          case BY_LABEL -> List.of("label", "count");
        });
    if (goal == Goal.WHOLE
        && search.records != Records.NONE
        && search.records != Records.PARQUET
        && dice.oneIn(2)) {
      arguments.add("-n");
      columns.add("line");
    }
    if (goal == Goal.ROWS) {
      arguments.add("--columns=" + String.join(",", columns));
    }
    if (columns.contains("match")) {
      arguments.add("--snippet=" + NaiveScan.SNIPPET);
    }
  }

  boolean stopsEarly() {
    return goal == Goal.FILES || limit < Integer.MAX_VALUE;
  }

  /** The scan does less for fewer columns, so each is left out of some commands. */
  private static List<String> columnsOfRows(Dice dice, Records records) {
    List<String> always = new ArrayList<>(List.of("pattern"));
    List<String> sometimes = new ArrayList<>(List.of("label", "line_text", "before,match,after"));
    if (records != Records.NONE) {
      always.addAll(List.of("record", "position", "end_position"));
      always.add(records.areSequences() ? "strand" : "field");
      sometimes.addAll(records.areSequences() ? List.of("id", "mismatches,site") : List.of("id"));
    }
    if (records != Records.PARQUET) {
      always.addAll(List.of("offset", "global_offset", "length"));
      sometimes.addAll(List.of("line", "char_offset"));
    }
    for (String columns : dice.oneIn(6) ? List.<String>of() : sometimes) {
      if (dice.chance("column " + columns, 60)) {
        always.addAll(List.of(columns.split(",")));
      }
    }
    return always;
  }
}
