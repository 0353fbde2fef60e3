package dev.kmpscan.cli;

import dev.kmpscan.format.Style;
import dev.kmpscan.testing.Outcome;
import dev.kmpscan.testing.Programs;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.apache.spark.api.java.JavaSparkContext;

/** Runs the command in this JVM, on a Spark that is already running. */
public final class InProcess {
  private InProcess() {}

  public static Outcome run(JavaSparkContext spark, Object... args) {
    return run((master, verbose) -> spark, new ByteArrayOutputStream(), Style.Device.FILE, args);
  }

  static Outcome run(
      Command.SparkSource spark, OutputStream out, Style.Device device, Object... args) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console =
        new Console(out, device, false, new PrintStream(err, true, StandardCharsets.UTF_8), false);
    Exit exit = new Command(console, spark).run(Programs.words(args));
    return new Outcome(exit.code(), text(out), text(err));
  }

  private static String text(OutputStream stream) {
    return stream instanceof ByteArrayOutputStream bytes
        ? bytes.toString(StandardCharsets.UTF_8)
        : "";
  }
}
