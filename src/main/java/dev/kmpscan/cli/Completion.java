package dev.kmpscan.cli;

import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The script that completes the command's flags and their values in bash and zsh. */
final class Completion {
  private Completion() {}

  static String script() {
    CommandSpec command = CommandSpec.create().name("kmpscan");

    Arguments.flags().forEach(flag -> command.addOption(withValues(flag)));
    // This keeps the shell's completion of paths. picocli's own mistakes some patterns for flags.
    return AutoComplete.bash("kmpscan", new CommandLine(command))
        .replaceAll(".*compopt \\+o default\n", "");
  }

  /**
   * Copies a flag, with candidates for its value if its label lists them, as {@code fail|skip}
   * does.
   */
  private static OptionSpec withValues(OptionSpec flag) {
    OptionSpec.Builder copy = OptionSpec.builder(flag.names()).arity(flag.arity());
    String label = flag.paramLabel();
    if (label.matches("[a-z|,]+")) {
      // The script names a variable after the label.
      copy.paramLabel(flag.longestName().substring(2))
          .completionCandidates(List.of(label.split("[|,]", -1)));
    }
    return copy.build();
  }
}
