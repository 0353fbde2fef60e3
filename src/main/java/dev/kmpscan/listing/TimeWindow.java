package dev.kmpscan.listing;

import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.options.Times;
import dev.kmpscan.store.CorpusFile;
import java.time.Instant;

/**
 * The modification times that a scan takes: from {@code after} on, and up to but not including
 * {@code before}. So windows that touch take each file once.
 */
public record TimeWindow(Instant after, Instant before, Instant now) {
  public static TimeWindow of(Options options, Instant now) {
    return new TimeWindow(
        options
            .find(ScanOptions.MODIFIED_AFTER)
            .map(text -> Times.parse(text, now))
            .orElse(Instant.MIN),
        options
            .find(ScanOptions.MODIFIED_BEFORE)
            .map(text -> Times.parse(text, now))
            .orElse(Instant.MAX),
        now);
  }

  /** A file that is open for writing counts as modified now. */
  public boolean contains(CorpusFile file) {
    Instant modified =
        file.modified() == CorpusFile.UNDATED ? now : Instant.ofEpochMilli(file.modified());
    return !modified.isBefore(after) && modified.isBefore(before);
  }
}
