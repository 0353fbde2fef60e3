package dev.kmpscan.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.cli.Main;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;

/** Calls the command's main method as a program does that has started Spark itself. */
public final class HostedCommand {
  private static final String ENDED = "kmpscan ended with exit code ";

  private HostedCommand() {}

  public static Outcome run(Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Outcome outcome = runInto(out, args);
    return new Outcome(outcome.exit(), out.toString(UTF_8), outcome.err());
  }

  /** The outcome has no standard output, which went to {@code stream}. */
  public static Outcome runInto(OutputStream stream, Object... args) {
    PrintStream ownOut = System.out;
    PrintStream ownErr = System.err;
    PrintStream out = new PrintStream(stream, false, UTF_8);
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    System.setOut(out);
    System.setErr(new PrintStream(err, true, UTF_8));
    try {
      int exit = exitCode(Programs.words(args));
      assertThat(System.out).as("System.out is left as it was").isSameAs(out);
      return new Outcome(exit, "", err.toString(UTF_8));
    } finally {
      System.setOut(ownOut);
      System.setErr(ownErr);
    }
  }

  private static int exitCode(String[] args) {
    try {
      Main.main(args);
      return 0;
    } catch (IllegalStateException e) {
      assertThat(e).hasMessageStartingWith(ENDED);
      return Integer.parseInt(e.getMessage().substring(ENDED.length()));
    }
  }
}
