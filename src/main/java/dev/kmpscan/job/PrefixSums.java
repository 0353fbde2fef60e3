package dev.kmpscan.job;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.diagnostic.Warnings;
import dev.kmpscan.input.FileProgress;
import dev.kmpscan.input.ResumePoint;
import dev.kmpscan.input.Split;
import dev.kmpscan.input.record.RecordTotals;
import dev.kmpscan.listing.Listing;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.result.FileResult;
import dev.kmpscan.result.Group;
import dev.kmpscan.result.PartitionStart;
import dev.kmpscan.result.PartitionStart.InFile;
import dev.kmpscan.result.RecordSums;
import dev.kmpscan.result.Request;
import dev.kmpscan.result.RunResult;
import dev.kmpscan.scan.SplitResult;
import dev.kmpscan.store.CorpusFile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The driver's running sums. It takes the partitions' totals in order, and gives each its start.
 */
final class PrefixSums {
  private final Request request;

  private final List<FileResult> files = new ArrayList<>();
  private final Warnings warnings = new Warnings();
  private final Map<String, Long> tasksByKernels = new TreeMap<>();
  private final Map<String, Long> bytesByFilter = new TreeMap<>();

  /** The file whose splits are coming in, and what its first split saw of its head. */
  private @Nullable FileResult open;

  private int headChecksum;

  private long content;
  private long matches;
  private long rows;
  private final SplitGroups.Merger groups = new SplitGroups.Merger();

  /** Only with {@code --records}. */
  private final @Nullable RecordSums records;

  /** How many there will be, those that could not be listed too. */
  private final int allFiles;

  private final boolean isWholeCorpus;

  PrefixSums(Request request, Listing listing, List<Warning> aboutPatterns) throws FileFault {
    this.request = request;
    Options options = request.options();
    records = options.has(ScanOptions.RECORDS) ? new RecordSums(options, warnings::add) : null;
    allFiles = listing.files().size() + listing.faults().size();
    isWholeCorpus = listing.isWhole();
    aboutPatterns.forEach(warnings::add);
    for (FileFault fault : listing.faults()) {
      if (!request.skipsUnreadable()) {
        throw fault;
      }
      files.add(
          FileResult.unread(new CorpusFile(fault.path(), 0, 0), FileProgress.NONE)
              .failed(fault.reason()));
    }
    listing.warnings().forEach(warnings::add);
    if (listing.files().isEmpty()) {
      warnings.add(Warning.hiding("no files to scan", "the paths hold none that the filters take"));
    }
  }

  void warn(Warning warning) {
    warnings.add(warning);
  }

  /** Adds the next partition, as far as the limit lets it count. */
  PartitionStart add(ScanPartition partition, TaskResult totals) throws FileFault {
    tasksByKernels.merge(totals.kernels(), 1L, Long::sum);
    totals.bytesByFilter().forEach((name, bytes) -> bytesByFilter.merge(name, bytes, Long::sum));
    long rowsLeft = request.limit() - Math.min(rows, request.limit());
    PartitionStart start = null;
    for (int i = 0; i < totals.splits().size() && (i == 0 || !isFull()); i++) {
      Split split = partition.splits().get(i);
      SplitResult sums = totals.splits().get(i);
      FileResult soFar =
          split.isFirst() ? FileResult.unread(split.file(), split.seen()) : continued(sums);
      InFile inFile = soFar == null ? InFile.START : inFile(soFar, split);
      boolean broken = soFar == null || soFar.fault() != null;
      List<Group> finished = List.of();
      if (request.groupsMatches()) {
        SplitGroups.Ends ends = broken ? SplitGroups.Ends.NONE : totals.groups().get(i);
        finished = groups.add(ends, inFile, broken || split.isLast() || sums.fault() != null);
        rows += finished.size() + ends.rows();
      }
      if (i == 0) {
        start =
            new PartitionStart(
                content,
                split.file().path(),
                inFile,
                broken,
                finished,
                rowsLeft,
                totals.checksum());
      }
      if (soFar != null) {
        addSplit(split, soFar, sums, inFile);
      }
    }
    return start != null
        ? start
        : new PartitionStart(
            content, "", InFile.START, true, List.of(), rowsLeft, totals.checksum());
  }

  /** The content bytes of all splits so far. */
  long content() {
    return content;
  }

  /** Whether the limit has been reached. */
  boolean isFull() {
    return request.mayStopEarly() && rows >= request.limit();
  }

  /** Whether the next split's rows count: its file has not failed, and is not done with. */
  boolean counts(Split next) {
    return next.isFirst() || (open != null && open.fault() == null);
  }

  /** Whether the rest of this split's file can be left unread. */
  boolean isSettled(Split split) {
    return !split.isFirst()
        && open == null
        && !files.isEmpty()
        && files.get(files.size() - 1).file().equals(split.file());
  }

  /** The files that are done with, in order. */
  List<FileResult> files() {
    return Collections.unmodifiableList(files);
  }

  RunResult summary(long bytesRead) {
    List<FileResult> all = new ArrayList<>(files);
    if (open != null) {
      all.add(open);
    }
    long reported =
        switch (request.goal()) {
          case MATCHES -> Math.min(matches, request.limit());
          case FILES -> request.groupsMatches() ? Math.min(rows, request.limit()) : matches;
          default -> matches;
        };
    return new RunResult(
        reported,
        all,
        bytesRead,
        warnings.lines(),
        warnings.hiding(),
        tasksByKernels,
        bytesByFilter);
  }

  /** The file that a later split continues, or null if that file is already settled. */
  private @Nullable FileResult continued(SplitResult sums) {
    boolean replaced = sums.fault() == null && sums.headChecksum() != headChecksum;
    return open != null && open.fault() == null && replaced
        ? open.failed("it was replaced while it was being read")
        : open;
  }

  /** What the file's splits so far add to the places that the next one gives. */
  private InFile inFile(FileResult soFar, Split next) {
    ResumePoint counts = soFar.reached().resumePoint();
    long offset = next.compressed() == null ? 0 : soFar.reached().contentBytes();
    return records != null
        ? records.before(next, offset)
        : new InFile(offset, counts.lineFeeds(), counts.characters(), 0, null, 0);
  }

  private void addSplit(Split split, FileResult soFar, SplitResult sums, InFile inFile)
      throws FileFault {
    FileResult file = soFar.plus(sums, inFile.lineFeeds());
    if (records != null && soFar.fault() == null) {
      RecordTotals totals = sums.records();
      file =
          file.with(
              records.add(
                  split,
                  split.compressed() == null ? totals : totals.decompressedAt(inFile.offset())));
    }
    if (split.isFirst()) {
      headChecksum = sums.headChecksum();
    }
    // One task would not have come past the fault in a compressed file.
    if (split.compressed() == null || soFar.fault() == null) {
      sums.warnings().forEach(warnings::add);
      content += sums.contentBytes();
    }
    matches += file.matches() - soFar.matches();
    boolean done = split.isLast() || (request.stopsAtFirstMatch() && file.matches() > 0);
    if (request.goal() == Request.Goal.MATCHES) {
      rows = matches;
    } else if (!request.hasBlocks() && done && file.matches() > 0) {
      rows++;
    }
    if (file.fault() != null && !request.skipsUnreadable()) {
      throw new FileFault(split.file().path(), file.problems().get(0));
    }
    open = done ? null : file;
    if (done) {
      files.add(file);
    }
    if (done
        && files.size() == allFiles
        && content == 0
        && request.options().has(ScanOptions.INCLUDE_MEMBER)) {
      warnings.add(
          Warning.hiding(
              "--include-member", "no member that has content has such a name: check the glob"));
    }
    if (records != null
        && files.size() == allFiles
        && done
        && (matches == 0 || !request.mayStopEarly())) {
      records.checkPaths(files, isWholeCorpus);
    }
  }
}
