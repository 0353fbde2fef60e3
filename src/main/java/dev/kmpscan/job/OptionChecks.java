package dev.kmpscan.job;

import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.input.record.Observations;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.result.FileResult;
import java.util.List;
import java.util.function.Consumer;

/** Checks that the options fit the corpus, which shows only as its records and members are read. */
final class OptionChecks {
  private static final String LOWER_CASE =
      "has lower-case bases, which capitals do not match: try -i";

  private final Options options;
  private final Consumer<Warning> warnings;
  private Observations all = Observations.NONE;

  OptionChecks(Options options, Consumer<Warning> warnings) {
    this.options = options;
    this.warnings = warnings;
  }

  void add(String path, Observations ofSplit) {
    if (ofSplit.lowerCase() && !options.get(ScanOptions.IGNORE_CASE)) {
      warnings.accept(Warning.hiding(path, LOWER_CASE));
    }
    all = all.and(ofSplit);
  }

  /**
   * Is called once every file has been read. It refuses a field that no record has. That is only a
   * warning if records were skipped, left to an earlier run or left out of the listing, because one
   * of those may have the field.
   */
  void finish(List<FileResult> files, boolean isWholeCorpus) {
    if (options.has(ScanOptions.INCLUDE_MEMBER)
        && files.stream().allMatch(file -> file.reached().contentBytes() == 0)) {
      warnings.accept(
          Warning.hiding(
              "--include-member", "no member with content has such a name: check the glob"));
    }
    boolean sawAll =
        isWholeCorpus
            && files.stream()
                .allMatch(
                    file ->
                        file.state() == FileResult.State.SCANNED && file.skipped().count() == 0);
    if (all.hasDocuments() && !all.hasRecordPath()) {
      missing("--record-path " + options.get(ScanOptions.RECORD_PATH), sawAll, true);
    }
    if (all.hasFields()) {
      checkFields(sawAll);
    }
  }

  private void checkFields(boolean sawAll) {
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
