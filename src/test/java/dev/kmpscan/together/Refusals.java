package dev.kmpscan.together;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The manual's table of the combinations that are refused. */
record Refusals(List<Rule> rules) {
  /** A row of the table. A term is an option, with or without a value: {@code --records fasta}. */
  record Rule(List<String> options, List<String> refusedWith, List<String> needsOneOf) {}

  private static final Pattern TERM = Pattern.compile("`([^`]+)`");

  static Refusals read() throws IOException {
    return new Refusals(
        Files.readAllLines(Path.of("docs/combinations.md")).stream()
            .dropWhile(line -> !line.equals("| Option | Is refused with | Needs one of |"))
            .takeWhile(line -> line.startsWith("|"))
            .skip(2)
            .map(line -> line.split("\\|"))
            .map(cells -> new Rule(terms(cells[1]), terms(cells[2]), terms(cells[3])))
            .toList());
  }

  /** An argument has its value after an equals sign. */
  boolean refuses(List<String> arguments) {
    return rules.stream()
        .filter(rule -> hasAny(arguments, rule.options()))
        .anyMatch(
            rule ->
                hasAny(arguments, rule.refusedWith())
                    || (!rule.needsOneOf().isEmpty() && !hasAny(arguments, rule.needsOneOf())));
  }

  private static boolean hasAny(List<String> arguments, List<String> terms) {
    return terms.stream()
        .anyMatch(
            term -> arguments.stream().anyMatch(a -> a.equals(term) || a.startsWith(term + "=")));
  }

  private static List<String> terms(String cell) {
    return TERM.matcher(cell).results().map(term -> term.group(1).replace(' ', '=')).toList();
  }
}
