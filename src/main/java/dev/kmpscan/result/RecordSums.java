package dev.kmpscan.result;

import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.input.ResumePoint;
import dev.kmpscan.input.Split;
import dev.kmpscan.input.record.Observations;
import dev.kmpscan.input.record.RecordTotals;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.result.PartitionStart.InFile;
import java.util.List;
import java.util.function.Consumer;

/** The driver's sums over records: for the places in a file, and for what all the files lack. */
public final class RecordSums {
  private static final String LOWER_CASE =
      "has lower-case bases, which capitals do not match: try -i";

  private final Options options;
  private final Consumer<Warning> warnings;

  /** Those of the open file's splits so far. */
  private RecordTotals inFile = RecordTotals.NONE;

  private Observations all = Observations.NONE;

  public RecordSums(Options options, Consumer<Warning> warnings) {
    this.options = options;
    this.warnings = warnings;
  }

  /** What the earlier splits of its file add to the places that this one gives. */
  public InFile before(Split split, long offset) {
    if (split.isFirst()) {
      return InFile.START;
    }
    ResumePoint counts = inFile.reached();
    return new InFile(
        offset,
        counts.lineFeeds(),
        counts.characters(),
        inFile.records(),
        inFile.lastId(),
        inFile.lastPositions());
  }

  /** Adds the next split, and gives the totals of its file so far. */
  public RecordTotals add(Split split, RecordTotals totals) {
    RecordTotals earlier = split.isFirst() ? RecordTotals.NONE : inFile;
    if (totals.observations().lowerCase()
        && !earlier.observations().lowerCase()
        && !options.get(ScanOptions.IGNORE_CASE)) {
      warnings.accept(Warning.hiding(split.file().path(), LOWER_CASE));
    }
    inFile = earlier.then(totals);
    all = all.and(totals.observations());
    return inFile;
  }

  /**
   * Refuses a path that no record has, once all the files have been read. Where records were
   * skipped, or were left to an earlier run or out of the listing, one of those may have it, so
   * that is only a warning.
   */
  public void checkPaths(List<FileResult> files, boolean areAll) {
    if (!all.hasFields()) {
      return;
    }
    boolean sawAll =
        areAll
            && files.stream()
                .allMatch(
                    file ->
                        file.state() == FileResult.State.SCANNED && file.skipped().count() == 0);
    for (String path : options.all(ScanOptions.FIELD)) {
      if (!all.fieldsFound().contains(path)) {
        missing("--field " + path, sawAll, true);
      } else if (!all.fieldsWithText().contains(path)) {
        warnings.accept(
            Warning.hiding(
                "--field " + path, "holds no string in any record, and only strings are searched"));
      }
    }
    options
        .find(ScanOptions.ID_FIELD)
        .filter(path -> !all.fieldsFound().contains(path))
        .ifPresent(path -> missing("--id-field " + path, sawAll, false));
  }

  private void missing(String option, boolean sawAll, boolean hidesMatches) {
    if (sawAll) {
      throw new UsageException(
          option + ": no record has it; a path looks like text, meta.title or messages[].content");
    }
    warnings.accept(new Warning(option, "no record that was read has it", hidesMatches));
  }
}
