package dev.kmpscan.cli;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Help.Column;
import picocli.CommandLine.Help.Column.Overflow;
import picocli.CommandLine.Help.TextTable;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The text of {@code --help}: examples, and then the flags. Those that one job needs are a topic of
 * their own.
 */
final class Help {
  private static final int FLAG_WIDTH = 30;
  private static final int WIDTH = 100;

  private static final String OPENING =
      """
      Usage: kmpscan [OPTIONS] PATTERN PATH...
             kmpscan [OPTIONS] (-e PATTERN | --hex BYTES | -f FILE)... PATH...
             kmpscan --explain PATTERN [TEXT]

      Examples:
        # One string, with line numbers
        kmpscan -n 203.0.113.77 data
        # Indicators in logs
        kmpscan --indicators --whole -f data/sweep/feeds data/sweep/logs
        # A benchmark's questions in a training corpus
        kmpscan --records jsonl --ngram 8 --min-coverage 0.5 --count-by pair \\
          --pattern-format jsonl --pattern-field question -f data/lists/questions.jsonl data/corpus
        # Primers in genomes
        kmpscan --records fasta --both-strands --iupac --format bed -f data/lists/primers.fa \\
          --pattern-format fasta data/genome/plasmids.fa

      Finds every occurrence of fixed strings, overlapping ones too, and says exactly where.
      A PATH is a file, a directory or a glob, on any Hadoop file system.
      """;

  private static final String CLOSING =
      """

      Exit status: 0 finished, with or without matches; 1 failed; 2 wrong usage;
      3 a gate of --fail-if tripped. The manual is in docs/.
      """;

  /** {@code flags} are long names without their dashes, with spaces between them. */
  private record Topic(String title, String flags) {}

  private static final List<Topic> TOPICS =
      List.of(
          new Topic(
              "Say what to find",
              "pattern hex pattern-file ignore-case word normalize wide fixed-strings"),
          new Topic(
              "Read lists as they are published",
              "pattern-format pattern-field label-field no-pattern-header tidy-patterns"),
          new Topic(
              "Choose the files, and how to read them",
              "files-from include exclude modified-after modified-before archives include-member exclude-member encoding raw on-error"),
          new Topic(
              "Search documents and sequences as records", "records record-path field id-field"),
          new Topic("Show the matches", "line-number whole show-line snippet columns limit format"),
          new Topic(
              "Sum them up",
              ResultFlags.flags().stream()
                  .map(flag -> flag.longestName().substring(2))
                  .collect(Collectors.joining(" ", "", " report"))),
          new Topic(
              "Sweep logs for indicators, night after night", "indicators since follow-renames"),
          new Topic(
              "Find a benchmark in a training corpus, and clean it",
              "loose ngram cjk-words min-words min-coverage clean-to"),
          new Topic("Find primers in genomes", "both-strands iupac mismatches circular"),
          new Topic("Run from a scheduler", "output overwrite fail-if run-id"),
          new Topic("Steer Spark, and look inside", "master split-size read-ahead verbose explain"),
          new Topic("About kmpscan", "help version completion"));

  private Help() {}

  static String text() {
    Map<String, OptionSpec> flags =
        Arguments.flags().stream().collect(Collectors.toMap(OptionSpec::longestName, flag -> flag));
    StringBuilder help = new StringBuilder(OPENING);
    for (Topic topic : TOPICS) {
      TextTable table =
          TextTable.forColumns(
              CommandLine.Help.defaultColorScheme(Ansi.OFF),
              new Column(FLAG_WIDTH, 2, Overflow.SPAN),
              new Column(WIDTH - FLAG_WIDTH, 1, Overflow.WRAP));
      for (String name : topic.flags.split(" ", -1)) {
        OptionSpec flag = Objects.requireNonNull(flags.get("--" + name));
        table.addRowValues(syntax(flag), flag.description()[0]);
      }
      help.append("\n" + topic.title + ":\n" + table);
    }
    return help + CLOSING;
  }

  private static String syntax(OptionSpec flag) {
    return (flag.names().length == 1 ? "    " : "")
        + String.join(", ", flag.names())
        + (flag.arity().max() == 0 ? "" : " " + flag.paramLabel());
  }
}
