package dev.kmpscan.cli;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.format.LineWriter;
import dev.kmpscan.format.Style;
import dev.kmpscan.job.ScanRun;
import dev.kmpscan.result.Rows;
import java.io.IOException;

/** Prints a scan's rows on standard output. */
final class Printer {
  private final Console console;
  private final LineWriter writer;
  private final Progress progress;

  Printer(Console console, Style style, Progress progress) throws IOException {
    this.console = console;
    this.writer = new LineWriter(console.out(), style);
    this.progress = progress;
  }

  /** Returns false if standard output was closed before the last row. */
  boolean print(ScanRun scan) throws IOException {
    // The flush writes the header if there were no rows.
    return scan.print(this::print) && attempt(writer::flush);
  }

  private boolean print(Rows rows) throws FileFault {
    return !rows.next()
        || attempt(
            () -> {
              do {
                writer.write(rows);
              } while (rows.next());
              writer.flush();
            });
  }

  private boolean attempt(Progress.Output output) throws FileFault {
    try {
      progress.makeWayFor(output);
      return true;
    } catch (IOException e) {
      if (console.isBrokenPipe(e)) {
        return false;
      }
      throw FileFault.of("standard output", e);
    }
  }
}
