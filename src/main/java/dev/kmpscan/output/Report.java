package dev.kmpscan.output;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.job.ScanRun;
import dev.kmpscan.listing.TypedPaths;
import dev.kmpscan.store.Stores;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** The file of {@code --report}. It replaces an earlier report, and nothing else. */
public final class Report {
  private final String typed;
  private final Destination destination;

  public Report(Stores stores, String typed) throws IOException {
    this.typed = typed;
    this.destination = Destination.of(stores, typed);
    if (destination.fs().exists(destination.path()) && !isReplaceable()) {
      throw new UsageException(typed + ": it exists, and is not a kmpscan report");
    }
  }

  /** The absolute path, with its scheme, such as {@code file:} or {@code s3a:}. */
  public String path() {
    return destination.qualified();
  }

  public void write(RunRecord run, ScanRun scan, TypedPaths paths) throws IOException {
    Collected collected = Collected.from(scan, run.description().request().options());
    byte[] page = ReportPage.of(run, collected, paths).getBytes(StandardCharsets.UTF_8);
    try (OutputStream out = destination.fs().create(destination.path())) {
      out.write(page);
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
