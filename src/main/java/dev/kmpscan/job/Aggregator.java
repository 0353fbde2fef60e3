package dev.kmpscan.job;

import dev.kmpscan.cluster.ReadCounter;
import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.diagnostic.Warnings;
import dev.kmpscan.input.Split;
import dev.kmpscan.listing.Listing;
import dev.kmpscan.result.Column;
import dev.kmpscan.result.FileResult;
import dev.kmpscan.result.PartitionStart;
import dev.kmpscan.result.Request;
import dev.kmpscan.result.RowBlock;
import dev.kmpscan.result.RunResult;
import dev.kmpscan.result.SplitStart;
import dev.kmpscan.result.collector.Collector;
import dev.kmpscan.result.collector.ResultKind;
import dev.kmpscan.scan.SplitResult;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Takes the tasks' results on the driver, in the order of the corpus and as far as the limit lets
 * them count. It hands each to the prefix sums, the files' results and the collectors' mergers.
 */
final class Aggregator {
  final FileResults files;
  private final Request request;
  private final PrefixSums sums = new PrefixSums();
  private final Warnings warnings = new Warnings();
  private final OptionChecks checks;
  private final int filesInAll;
  private final boolean isWholeCorpus;
  private final RowBlock.Writer driverRows;
  private final List<Collector.Merger<?>> mergers = new ArrayList<>();
  private final Map<String, Long> tasksByKernels = new TreeMap<>();
  private final Map<String, Long> bytesByFilter = new TreeMap<>();
  private long matches;
  private long taskRows;

  Aggregator(Collector.Context context, Listing listing) throws FileFault {
    request = context.request();
    files = new FileResults(listing.faults(), request.skipsUnreadable());
    checks = new OptionChecks(request, warnings::add);
    filesInAll = listing.files().size() + listing.faults().size();
    isWholeCorpus = listing.isWhole();
    driverRows = context.rows();
    request.collectors().forEach(collector -> mergers.add(collector.newMerger(context)));
    context.patterns().warnings().forEach(warnings::add);
    listing.warnings().forEach(warnings::add);
    if (listing.files().isEmpty()) {
      warnings.add(Warning.hiding("no files to scan", "the paths hold none that the filters take"));
    }
  }

  void warn(Warning warning) {
    warnings.add(warning);
  }

  /** Whether there are as many rows as the limit asks for, so that nothing more need be read. */
  boolean hasEnoughRows() {
    return rowsLeft() == 0 && request.mayStopEarly();
  }

  PartitionStart add(ScanPartition partition, TaskResult task) throws FileFault {
    tasksByKernels.merge(task.kernels(), 1L, Long::sum);
    task.bytesByFilter().forEach((name, bytes) -> bytesByFilter.merge(name, bytes, Long::sum));
    long rowsLeft = rowsLeft();
    Split first = partition.splits().get(0);
    SplitStart start = sums.before(first);
    files.checkHead(first, task.splits().get(0).scanned());
    boolean counts = files.counts(first);
    if (counts) {
      task.kept().forEach((collector, kept) -> merge(collector, kept, start));
    }
    for (int i = 0; i < task.splits().size() && (i == 0 || !hasEnoughRows()); i++) {
      addSplit(partition.splits().get(i), task.splits().get(i));
    }
    List<RowBlock> ahead = request.collector().writesRowsInTasks() ? driverRows.drain() : List.of();
    return new PartitionStart(start, counts, ahead, rowsLeft, task.checksum());
  }

  /** Hands a merger what was kept by the collector that has this index in the request. */
  @SuppressWarnings("unchecked") // A collector's tasks and its merger agree on the type.
  void merge(int collector, Serializable kept, SplitStart start) {
    ((Collector.Merger<Serializable>) mergers.get(collector)).add(kept, start);
  }

  /** Ends the scan, and gives the driver's rows that follow those of all tasks. */
  List<RowBlock> finish() {
    mergers.forEach(merger -> merger.finish(sums.corpusBytes()));
    return driverRows.drain();
  }

  <M> M merger(Class<M> type) {
    return mergers.stream().filter(type::isInstance).map(type::cast).findFirst().orElseThrow();
  }

  RunResult result(ReadCounter reads) {
    // A row may stand for many matches. After a limit, only one of those is known to be reported.
    boolean reportsAll =
        request.columns().contains(Column.COUNT)
            || (request.kind() != ResultKind.MATCHES && !request.mayStopEarly());
    return new RunResult(
        reportsAll ? matches : request.limit() - rowsLeft(),
        files.all(),
        reads.bytesRead(),
        reads.times(),
        warnings.lines(),
        warnings.hiding(),
        tasksByKernels,
        bytesByFilter);
  }

  private void addSplit(Split split, TaskResult.OfSplit ofSplit) throws FileFault {
    SplitResult result = ofSplit.scanned();
    if (files.isSkipped(split)) {
      return;
    }

    if (files.counts(split)) {
      files.add(split, result, sums.before(split), sums.add(split, result));
      checks.add(split.file().path(), result.counts().observations());
      result.warnings().forEach(warnings::add);
      matches += result.matches();
      taskRows += ofSplit.rows();
    } else {
      sums.addUnsearched(split, result);
    }
    files.end(split, result).ifPresent(this::endFile);
  }

  private void endFile(FileResult file) {
    mergers.forEach(merger -> merger.endFile(file));
    checks.endFile(file);
    // A scan that stopped early at a match has not seen every record.
    if (files.finishedCount() == filesInAll && (matches == 0 || !request.mayStopEarly())) {
      checks.finish(files.all(), isWholeCorpus);
    }
  }

  private long rowsLeft() {
    return Math.max(0, request.limit() - taskRows - driverRows.size());
  }
}
