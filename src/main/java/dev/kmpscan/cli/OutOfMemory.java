package dev.kmpscan.cli;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.Heap;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;

/**
 * Ends the process with one line and {@link Exit#FAILED} when one of Spark's own threads runs out
 * of memory. Spark would lose the thread, and often wait for it for ever.
 */
final class OutOfMemory implements Thread.UncaughtExceptionHandler {
  static final String MESSAGE = "out of memory: " + Heap.ADVICE;

  /** Guards the two flags below, so that the command and the handler never both report. */
  private static final Object LOCK = new Object();

  private static boolean reported;
  private static boolean exiting;

  // These are made beforehand, since there may be no memory for them later.
  private final byte[] line = ("kmpscan: " + MESSAGE + "\n").getBytes(StandardCharsets.UTF_8);
  private final PrintStream err = System.err;
  private final PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream());

  /**
   * Spark's shutdown hook waits for Spark's threads, so the failed thread cannot call exit itself.
   */
  private final Thread exit = new Thread(() -> System.exit(Exit.FAILED.code()), "kmpscan-exit");

  private OutOfMemory() {}

  /** Installs the handler. Call this only if the JVM belongs to the command. */
  static void watchAllThreads() {
    Thread.setDefaultUncaughtExceptionHandler(new OutOfMemory());
  }

  /** Prints why the command failed, unless the handler is ending it and has said why. */
  static void reportUnlessExiting(Console console, String failure) {
    synchronized (LOCK) {
      if (!exiting) {
        console.say(failure);
        reported = true;
      }
    }
  }

  @Override
  public void uncaughtException(Thread thread, Throwable failure) {
    if (!(failure instanceof OutOfMemoryError
        || FileFault.behind(failure) instanceof OutOfMemoryError)) {
      System.err.print("Exception in thread \"" + thread.getName() + "\" ");
      failure.printStackTrace(System.err);
      return;
    }
    synchronized (LOCK) {
      if (exiting) {
        return;
      }
      exiting = true;
      if (!reported) {
        err.write(line, 0, line.length);
        err.flush();
      }
      // Spark prints stack traces when it is stopped with tasks still running.
      System.setErr(nowhere);
    }
    try {
      exit.start();
    } catch (OutOfMemoryError e) {
      Runtime.getRuntime().halt(Exit.FAILED.code());
    }
  }
}
