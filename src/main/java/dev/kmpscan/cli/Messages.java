package dev.kmpscan.cli;

import static dev.kmpscan.format.Amounts.bytes;
import static dev.kmpscan.format.Amounts.count;

import dev.kmpscan.format.Amounts;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.result.CleanTotals;
import dev.kmpscan.result.Request;
import dev.kmpscan.result.RunResult;
import dev.kmpscan.result.RunSummary;
import dev.kmpscan.result.collector.ResultKind;
import java.time.Duration;
import java.util.List;
import java.util.StringJoiner;

/** Prints a scan's warnings and summary on standard error. */
record Messages(Console console) {
  void warnings(List<String> warnings) {
    warnings.forEach(warning -> console.say("warning: " + warning));
  }

  void skipped(RunResult result) {
    result.skipped().forEach(line -> console.say("skipped: " + line));
  }

  /** What {@code --verbose} adds. */
  void details(RunResult result) {
    console.say(
        "tasks ran for %s in all, and waited %s of that for the store"
            .formatted(
                Amounts.seconds(result.times().running()),
                Amounts.seconds(result.times().waiting())));
    result
        .tasksByKernels()
        .forEach(
            (kernels, tasks) -> console.say(count(tasks, "task", "tasks") + " ran " + kernels));
    result.bytesByFilter().forEach((filter, bytes) -> console.say(filter + ": " + bytes(bytes)));
    if (result.bytesByFilter().size() > 1) {
      console.say("a filter gives way to the next where it lets too many positions through");
    }
  }

  void summary(RunSummary run, Request request, Duration took) {
    StringJoiner line = new StringJoiner("; ");
    line.add(
        request.kind() == ResultKind.FILES
            ? count(run.matches(), "matching file", "matching files")
            : count(run.matches(), "match", "matches"));
    line.add(
        "scanned %s (%s) in %s"
            .formatted(
                files(run.filesScanned()), bytes(run.bytesScanned()), Amounts.seconds(took)));
    if (run.filesUnchanged() > 0) {
      line.add(files(run.filesUnchanged()) + " unchanged");
    }
    if (run.patternsAdded() > 0 || run.patternsRemoved() > 0) {
      line.add(
          count(run.patternsAdded(), "pattern", "patterns")
              + " added, "
              + Amounts.number(run.patternsRemoved())
              + " removed");
    }
    CleanTotals cleaned = run.cleaned();
    if (cleaned != null) {
      String unit = request.options().has(ScanOptions.RECORDS) ? "record" : "line";
      line.add(
          count(cleaned.kept(), unit, unit + "s")
              + " kept, "
              + Amounts.number(cleaned.dropped())
              + " dropped");
    }
    if (run.isPartial()) {
      line.add("partial: " + unreadable(run));
    }
    console.say(line.toString());
  }

  private static String unreadable(RunSummary run) {
    StringJoiner parts = new StringJoiner("; ");
    if (run.filesFailed() > 0) {
      String kept =
          run.unverifiedMatches() == 0
              ? ""
              : ", with "
                  + Amounts.number(run.unverifiedMatches())
                  + " of the matches: rows of a damaged file are unverified";
      parts.add(files(run.filesFailed()) + " unreadable" + kept);
    }
    if (run.partsSkipped() > 0) {
      parts.add(
          count(run.partsSkipped(), "record or member", "records or members")
              + " unreadable: rows of a damaged one are unverified");
    }
    return parts.toString();
  }

  private static String files(long number) {
    return count(number, "file", "files");
  }
}
