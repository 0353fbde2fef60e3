package dev.kmpscan.input.archive;

import dev.kmpscan.check.ContentCheck;
import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.input.Detail;
import dev.kmpscan.input.Extents;
import dev.kmpscan.input.Overlap;
import dev.kmpscan.input.ReadContext;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.text.Encoding;
import java.io.IOException;

/** The scan as a member's reader sees it: the member stands in for the file. */
record MemberContext(ReadContext file, String path, String member, ArchiveReport report)
    implements ReadContext {
  @Override
  public Options options() {
    return file.options();
  }

  @Override
  public Overlap overlap(Encoding encoding) {
    return file.overlap(encoding);
  }

  @Override
  public boolean wants(Detail detail) {
    return file.wants(detail);
  }

  @Override
  public Extents extents() {
    return file.extents();
  }

  @Override
  public ContentCheck check() {
    return file.check();
  }

  @Override
  public void warn(Warning warning) {
    report.warn(warning);
  }

  @Override
  public void skip(long lineFeedsBefore, String reason) throws IOException {
    String advised = lineFeedsBefore == 0 ? withAdvice(reason) : reason;
    report.skip(member, FileFault.withLine(lineFeedsBefore, advised));
  }

  /**
   * Does not report the record as skipped, because the returned exception is counted as the
   * member's fault.
   */
  @Override
  public IOException skipToEnd(long lineFeedsBefore, String reason) {
    return new IOException(FileFault.withLine(lineFeedsBefore, reason));
  }

  /** Adds advice to the error for a member that is not in the format of {@code --records}. */
  String withAdvice(String reason) {
    return member.isEmpty() || options().has(ScanOptions.INCLUDE_MEMBER)
        ? reason
        : reason + " (--include-member chooses the members that hold records)";
  }
}
