package dev.kmpscan.cli;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.output.RunRecord;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** Runs one invocation of the command, and turns any failure into one line and an exit code. */
final class Command {
  /** Supplies a running Spark. The command does not stop it. */
  interface SparkSource {
    JavaSparkContext start(@Nullable String master, boolean verbose) throws IOException;
  }

  private final Console console;
  private final SparkSource spark;

  Command(Console console, SparkSource spark) {
    this.console = console;
    this.spark = spark;
  }

  Exit run(String... args) {
    boolean verbose = false;
    try {
      Arguments arguments = Arguments.parse(args);
      verbose = arguments.verbose;
      if (arguments.help || arguments.version || arguments.completion || arguments.explain) {
        inform(arguments);
        return Exit.FINISHED;
      }
      return new ScanCommand(arguments, console, spark).run();
    } catch (UsageException e) {
      console.say(String.valueOf(e.getMessage()));
      return Exit.WRONG_USAGE;
    } catch (Exception | OutOfMemoryError e) {
      // This catches Exception because Spark throws checked exceptions that it does not declare.
      OutOfMemory.reportUnlessExiting(console, describe(e));
      if (verbose) {
        e.printStackTrace(console.err());
      }
      return Exit.FAILED;
    }
  }

  private void inform(Arguments arguments) {
    PrintWriter out = new PrintWriter(console.out(), false, StandardCharsets.UTF_8);
    if (arguments.help) {
      out.print(Help.text());
    } else if (arguments.completion) {
      out.print(Completion.script());
    } else if (arguments.version) {
      out.println("kmpscan " + RunRecord.version());
    } else {
      List<String> words = arguments.explained();
      Explanation explanation = new Explanation(out, words.get(0));
      explanation.table();
      words.stream().skip(1).forEach(explanation::search);
    }
    out.flush();
  }

  /** Describes the FileFault inside Spark's wrapper exceptions, or else the innermost cause. */
  private static String describe(Throwable failure) {
    Throwable cause = FileFault.behind(failure);
    return cause instanceof OutOfMemoryError
        ? OutOfMemory.MESSAGE
        : cause instanceof FileFault
            ? String.valueOf(cause.getMessage())
            : FileFault.describe(cause);
  }
}
