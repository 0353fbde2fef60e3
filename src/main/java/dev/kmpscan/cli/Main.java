package dev.kmpscan.cli;

import dev.kmpscan.diagnostic.UsageException;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** The entry point, for {@code spark-submit} and the launcher alike. */
public final class Main {
  /**
   * Put first by {@code bin/kmpscan} when it has percent-encoded the other arguments, because
   * {@code spark-submit} or a cluster manager would change some of their characters.
   */
  private static final String ENCODED = "--percent-encoded-arguments";

  private Main() {}

  /**
   * Runs the command. If a SparkContext is already running, the JVM belongs to another program. The
   * command then uses that context and leaves it running, and throws an {@link
   * IllegalStateException} instead of exiting with a code other than 0.
   */
  public static void main(String[] args) {
    if (SparkEnv.get() == null) {
      runInOwnJvm(decoded(args));
    } else {
      runInHostJvm(decoded(args));
    }
  }

  private static String[] decoded(String[] args) {
    if (args.length == 0 || !args[0].equals(ENCODED)) {
      return args;
    }
    Pattern escape = Pattern.compile("%([0-7][0-9A-F])");
    Function<MatchResult, String> character =
        code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16)));
    return Stream.of(args)
        .skip(1)
        .map(argument -> escape.matcher(argument).replaceAll(character))
        .toArray(String[]::new);
  }

  private static void runInOwnJvm(String[] args) {
    Console console = Console.ofProcess();
    // Standard output carries results alone, whatever a library prints.
    System.setOut(System.err);
    Exit exit;
    try (SparkStarter spark = new SparkStarter()) {
      exit = run(console, spark::start, args);
    }
    // YARN takes any System.exit for a failure, even with status 0.
    if (exit != Exit.FINISHED) {
      System.exit(exit.code());
    }
  }

  private static void runInHostJvm(String[] args) {
    Exit exit = run(Console.ofSystemStreams(), (master, verbose) -> runningSpark(master), args);
    if (exit != Exit.FINISHED) {
      throw new IllegalStateException("kmpscan ended with exit code " + exit.code());
    }
  }

  private static Exit run(Console console, Command.SparkSource source, String[] args) {
    Command.SparkSource announced =
        (master, verbose) -> {
          JavaSparkContext spark = source.start(master, verbose);
          Deployment.applicationId(spark).ifPresent(id -> console.say("running as " + id));
          return spark;
        };
    return new Command(console, announced).run(args);
  }

  private static JavaSparkContext runningSpark(@Nullable String master) {
    JavaSparkContext spark = new JavaSparkContext(SparkContext.getOrCreate());
    if (master != null && !master.equals(spark.master())) {
      throw new UsageException(
          "this JVM's Spark is running on " + spark.master() + " already: leave out --master");
    }
    return spark;
  }
}
