package dev.kmpscan.cli;

import dev.kmpscan.format.Amounts;
import dev.kmpscan.format.Style;
import dev.kmpscan.job.ScanRun;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Timer;
import java.util.TimerTask;

/** Keeps one line on a terminal up to date with the bytes read and their rate. */
final class Progress implements AutoCloseable {
  private static final long PERIOD_MILLIS = 200;
  private static final String ERASE = "\r\033[K";

  /** Writes to standard output. */
  interface Output {
    void write() throws IOException;
  }

  private final Console console;
  private final ScanRun scan;
  private final long planned;
  private final long started = System.nanoTime();
  private final Timer timer = new Timer("kmpscan-progress", true);
  private boolean shown;
  private boolean closed;

  Progress(Console console, ScanRun scan) {
    this.console = console;
    this.scan = scan;
    this.planned = scan.bytesPlanned();
    if (console.showsProgress()) {
      TimerTask redraw =
          new TimerTask() {
            @Override
            public void run() {
              draw();
            }
          };
      timer.schedule(redraw, PERIOD_MILLIS, PERIOD_MILLIS);
    }
  }

  /** Runs {@code output}, after erasing the progress line if results go to the terminal too. */
  void makeWayFor(Output output) throws IOException {
    if (console.device() == Style.Device.FILE) {
      output.write();
      return;
    }
    synchronized (this) {
      if (shown) {
        // The erasure goes to standard output, so that it cannot arrive after the results.
        console.out().write(ERASE.getBytes(StandardCharsets.US_ASCII));
        shown = false;
      }
      output.write();
    }
  }

  @Override
  public synchronized void close() {
    timer.cancel();
    closed = true;
    if (shown) {
      console.err().print(ERASE);
    }
  }

  static String line(long read, long total, double seconds) {
    long done = Math.min(read, total);
    return "%s of %s (%d%%), %s/s"
        .formatted(
            Amounts.bytes(done),
            Amounts.bytes(total),
            total == 0 ? 100 : (int) (100.0 * done / total),
            Amounts.bytes((long) (done / seconds)));
  }

  private synchronized void draw() {
    if (!closed) {
      double seconds = (System.nanoTime() - started) / 1e9;
      console.err().print(ERASE + line(scan.bytesRead(), planned, seconds) + "\r");
      shown = true;
    }
  }
}
