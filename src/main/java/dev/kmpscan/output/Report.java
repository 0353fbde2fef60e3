package dev.kmpscan.output;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.listing.TypedPaths;
import dev.kmpscan.result.RunStatistics;
import dev.kmpscan.store.Stores;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The file of {@code --report}. It replaces an earlier report, and nothing else. */
public final class Report {
  private final String typed;
  private final Destination destination;

  /** {@code results} is the run's output directory, if it has one. */
  public Report(Stores stores, String typed, @Nullable String results) throws IOException {
    this.typed = typed;
    this.destination = Destination.of(stores, typed);
    if (results != null
        && OutputDirectory.wouldHold(stores.qualify(results), destination.qualified())) {
      throw new UsageException("a report in the output directory needs a name like _report.html");
    }
    if (destination.fs().exists(destination.path()) && !isReplaceable()) {
      throw new UsageException(typed + ": it exists, and is not a kmpscan report");
    }
  }

  public void write(RunRecord run, RunStatistics statistics, TypedPaths paths) throws IOException {
    write(ReportPage.of(run, statistics, paths));
  }

  /** Writes a page of totals, unless the attempt came as far as its own report. */
  public void makeUpFor(RunDescription run, FinishedAttempt attempt) throws IOException {
    if (!endsWith(ReportPage.ending(attempt.started()))) {
      write(ReportPage.of(run, attempt));
    }
  }

  private boolean endsWith(String ending) throws IOException {
    if (!destination.fs().exists(destination.path())) {
      return false;
    }
    byte[] wanted = ending.getBytes(StandardCharsets.US_ASCII);
    long length = destination.fs().getFileStatus(destination.path()).getLen();
    try (InputStream in = destination.fs().open(destination.path())) {
      in.skipNBytes(Math.max(0, length - wanted.length));
      return Arrays.equals(in.readNBytes(wanted.length), wanted);
    }
  }

  private void write(String page) throws FileFault {
    try (OutputStream out = destination.fs().create(destination.path())) {
      out.write(page.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw FileFault.of(typed, e);
    }
  }

  private boolean isReplaceable() throws IOException {
    if (destination.fs().getFileStatus(destination.path()).isDirectory()) {
      return false;
    }
    byte[] signature = ReportPage.SIGNATURE.getBytes(StandardCharsets.US_ASCII);
    try (InputStream in = destination.fs().open(destination.path())) {
      byte[] head = in.readNBytes(signature.length);
      // A killed run may have left it empty.
      return head.length == 0 || Arrays.equals(head, signature);
    }
  }
}
