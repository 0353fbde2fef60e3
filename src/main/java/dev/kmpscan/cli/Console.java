package dev.kmpscan.cli;

import dev.kmpscan.format.Style;
import dev.kmpscan.text.Escapes;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/**
 * The process's two outputs, both in UTF-8.
 *
 * @param device what standard output is
 * @param showsProgress whether standard error is a terminal
 */
record Console(
    OutputStream out,
    Style.Device device,
    boolean outIsPipe,
    PrintStream err,
    boolean showsProgress) {
  static Console ofProcess() {
    boolean dumb = "dumb".equals(System.getenv("TERM"));
    boolean plain = dumb || !Objects.toString(System.getenv("NO_COLOR"), "").isEmpty();
    Style.Device terminal = plain ? Style.Device.TERMINAL : Style.Device.COLOUR_TERMINAL;
    return new Console(
        new FileOutputStream(FileDescriptor.out),
        isTerminal(1) ? terminal : Style.Device.FILE,
        target(1).startsWith("pipe:"),
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8),
        isTerminal(2) && !dumb);
  }

  /** For a JVM that belongs to another program, which may have redirected its streams. */
  static Console ofSystemStreams() {
    return new Console(
        new CheckedOutput(System.out),
        Style.Device.FILE,
        false,
        new PrintStream(System.err, true, StandardCharsets.UTF_8),
        false);
  }

  /** Prints one line on standard error. */
  void say(String message) {
    err.println("kmpscan: " + Escapes.forTerminal(message));
  }

  /**
   * Whether a write failed only because the reading process has closed the pipe, as {@code head}
   * does.
   */
  boolean isBrokenPipe(IOException e) {
    // The message is translated in some locales.
    return String.valueOf(e.getMessage()).contains("Broken pipe") || outIsPipe;
  }

  /**
   * Java 17 cannot test one descriptor for a terminal, so this asks the launcher's variable or else
   * Linux's /proc.
   */
  private static boolean isTerminal(int descriptor) {
    String told = System.getenv("KMPSCAN_TERMINALS");
    return told != null
        ? told.contains(String.valueOf(descriptor))
        : target(descriptor).matches("/dev/(pts/|tty).*");
  }

  private static String target(int descriptor) {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
    } catch (IOException | UnsupportedOperationException e) {
      return "";
    }
  }

  /**
   * Throws when a write fails. A PrintStream swallows the exception, so results would be lost
   * silently.
   */
  private static final class CheckedOutput extends OutputStream {
    private final PrintStream stream;

    CheckedOutput(PrintStream stream) {
      this.stream = stream;
    }

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value});
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      stream.write(bytes, offset, length);
      // checkError also flushes the stream.
      if (stream.checkError()) {
        throw new IOException("it cannot be written to");
      }
    }
  }
}
