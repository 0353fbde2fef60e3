package dev.kmpscan.job;

import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.input.record.Observations;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.result.FileResult;
import dev.kmpscan.result.Request;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Checks that the options fit the corpus, which shows only as its records and members are read. */
final class OptionChecks {
  private static final String LOWER_CASE =
      "has lower-case bases, which capitals do not match: try -i";

  private static final String UNSEARCHED =
      "none of its records has a string at a --field, so nothing in it was searched: add its own field";

  private final Options options;
  private final boolean cleans;
  private final Consumer<Warning> warnings;
  private Observations all = Observations.NONE;

  private Observations ofFile = Observations.NONE;

  /** Names the first file that has records but none of the fields, and counts all such files. */
  private @Nullable Warning unsearched;

  OptionChecks(Request request, Consumer<Warning> warnings) {
    this.options = request.options();
    this.cleans = request.cleans();
    this.warnings = warnings;
  }

  void add(String path, Observations ofSplit) {
    if (ofSplit.lowerCase() && !options.get(ScanOptions.IGNORE_CASE)) {
      warnings.accept(Warning.hiding(path, LOWER_CASE));
    }
    all = all.and(ofSplit);
    ofFile = ofFile.and(ofSplit);
  }

  /**
   * In logs, files without the field are usual. But a cleaned corpus would keep them unsearched.
   */
  void endFile(FileResult file) {
    if (file.state() == FileResult.State.SCANNED && ofFile.hasFields() && lacksText(ofFile)) {
      Warning warning = new Warning(file.file().path(), UNSEARCHED, /* hidesMatches= */ cleans);
      unsearched = unsearched == null ? warning : unsearched.plus(warning);
    }
    ofFile = Observations.NONE;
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

  private boolean lacksText(Observations seen) {
    List<String> fields = options.all(ScanOptions.FIELD);
    return !fields.isEmpty() && Collections.disjoint(seen.fieldsWithText(), fields);
  }

  private void checkFields(boolean sawAll) {
    // If no file has them, the warnings about the fields themselves say enough.
    if (unsearched != null && !lacksText(all)) {
      warnings.accept(unsearched);
    }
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
