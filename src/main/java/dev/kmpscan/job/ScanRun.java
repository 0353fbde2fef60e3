package dev.kmpscan.job;

import dev.kmpscan.cluster.Cores;
import dev.kmpscan.cluster.Jobs;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.input.FileProgress;
import dev.kmpscan.listing.Listing;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.pattern.HeapLimit;
import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.result.CountTable;
import dev.kmpscan.result.FileResult;
import dev.kmpscan.result.MatchRows;
import dev.kmpscan.result.PartitionStart;
import dev.kmpscan.result.Request;
import dev.kmpscan.result.Rows;
import dev.kmpscan.result.RunStatistics;
import dev.kmpscan.result.Summary;
import dev.kmpscan.scan.Query;
import dev.kmpscan.store.Stores;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * One scan, from a listing to rows: the pipeline behind every way to use kmpscan. It is run once,
 * by {@link #print} or by {@link #distribute}. Closing it frees what it holds in Spark.
 */
public final class ScanRun implements AutoCloseable {
  private static final int TABLE_ROWS = 100_000;

  /** Takes rows in order, and says whether it wants more. */
  public interface Sink {
    boolean accept(Rows rows) throws IOException;
  }

  private final JavaSparkContext spark;
  private final Request request;
  private final TaskConfig config;
  private final List<ScanPartition> partitions;
  private final long bytesPlanned;
  private final PrefixSums prefixSums;
  private final Broadcast<Parcel<TaskConfig>> broadcast;
  private final ReadCounter reads;
  private final RunStatistics statistics;
  private final List<Wave> held = new ArrayList<>();
  private final List<Booked> kept = new ArrayList<>();
  private boolean disowned;

  /** Plans the scan, leaving out what {@code previous} says an earlier run has seen. */
  public ScanRun(
      JavaSparkContext spark,
      Stores stores,
      Listing listing,
      Map<String, ScannedFile> previous,
      Patterns patterns,
      Request request)
      throws IOException {
    boolean skip = request.skipsUnreadable();
    Query query = new Query(patterns, request.options(), smallestHeap(spark));
    this.spark = spark;
    this.request = request;
    this.prefixSums = new PrefixSums(request, skip, listing);
    patterns.warnings().forEach(prefixSums::warn);
    this.statistics = new RunStatistics(patterns, request);
    // Where the scan may stop early, only the driver knows if a fault lies before that point.
    boolean reportsFaults = skip || request.mayStopEarly();
    int cores = Cores.expected(spark);
    int samples = Math.max(1, RunStatistics.MOST_SAMPLES / spark.defaultParallelism());
    this.config =
        new TaskConfig(query, stores, request.withOptions(query.options()), reportsFaults, samples);
    this.broadcast = spark.broadcast(new Parcel<>(config));
    this.reads = new ReadCounter(spark);
    Map<String, FileProgress> progresses =
        ScannedFile.progresses(listing.files(), previous, spark, broadcast, reads);
    this.partitions =
        Planner.plan(listing, progresses, request.options().find(ScanOptions.SPLIT_SIZE), cores);
    this.bytesPlanned =
        partitions.stream()
            .flatMap(partition -> partition.splits().stream())
            .mapToLong(split -> split.end() - split.start())
            .sum();
  }

  /** Scans, and feeds the rows to a sink on the driver. Returns false if the sink had enough. */
  public boolean print(Sink sink) throws IOException {
    if (request.goal() != Request.Goal.MATCHES) {
      for (CountTable table : count()) {
        if (!sink.accept(table.rows())) {
          return false;
        }
      }
      return true;
    }
    try (Waves waves = waves(true)) {
      while (!prefixSums.isFull() && waves.hasNext(prefixSums::isSettled)) {
        Waves.Done done = waves.next();
        try (Wave wave = done.wave()) {
          BlockPages pages = new BlockPages(wave, done.results());
          List<PartitionStart> bases = book(done).bases();
          for (int i = 0; i < bases.size(); i++) {
            if (!sink.accept(new MatchRows(pages.blocksOf(i), bases.get(i), config))) {
              return false;
            }
          }
        }
      }
    }
    return true;
  }

  /** Scans, and gives the rows in order across at least one partition. Good until closed. */
  public JavaRDD<Rows> distribute() throws IOException {
    if (request.goal() != Request.Goal.MATCHES) {
      List<Parcel<CountTable>> tables = count().stream().map(Parcel::new).toList();
      return spark.parallelize(tables, Math.max(1, tables.size())).map(t -> t.open().rows());
    }
    scanAndKeep();
    return kept.stream()
        .map(booked -> booked.rows(broadcast))
        .reduce(JavaRDD::union)
        .orElseGet(() -> spark.parallelize(List.of(), 1));
  }

  /** Adds to the warnings of the summary. */
  public void warn(Warning warning) {
    prefixSums.warn(warning);
  }

  /** Lets the rows outlive this scan: Spark's cleaner frees them once their RDD is garbage. */
  public void disown() {
    disowned = true;
  }

  public Summary summary() {
    return prefixSums.summary(reads.bytesRead());
  }

  /** Filled in if the request has a statistics. */
  public RunStatistics statistics() {
    return statistics;
  }

  public long bytesPlanned() {
    return bytesPlanned;
  }

  /** Stored bytes read so far. Any thread may ask. */
  public long bytesRead() {
    return reads.bytesRead();
  }

  @Override
  public void close() {
    reads.close();
    if (!disowned && !spark.sc().isStopped()) {
      held.forEach(Wave::close);
      broadcast.destroy();
    }
  }

  private static HeapLimit smallestHeap(JavaSparkContext spark) {
    HeapLimit driver = HeapLimit.ofThisJvm();
    HeapLimit executor =
        new HeapLimit((long) spark.sc().executorMemory() << 20, "--executor-memory");
    return spark.isLocal() || driver.bytes() <= executor.bytes() ? driver : executor;
  }

  private Waves waves(boolean printing) {
    return new Waves(
        spark,
        partitions,
        due -> new Wave(spark, due, broadcast, reads),
        printing,
        request.mayStopEarly());
  }

  private void scanAndKeep() throws IOException {
    try (Waves waves = waves(false)) {
      while (!prefixSums.isFull() && waves.hasNext(prefixSums::isSettled)) {
        Waves.Done done = waves.next();
        held.add(done.wave());
        kept.add(book(done));
      }
    }
  }

  /** Enters a wave's totals in the prefix sums, as far as the limit lets them count. */
  private Booked book(Waves.Done done) throws IOException {
    List<PartitionStart> bases = new ArrayList<>();
    for (int i = 0; i < done.results().size() && !prefixSums.isFull(); i++) {
      TaskTotals totals = done.results().get(i).totals();
      bases.add(prefixSums.add(done.wave().partitions().get(i), totals));
      statistics.add(totals, bases.get(i), prefixSums.content());
    }
    Booked booked = new Booked(done.wave(), bases);
    if (request.countsPatterns()) {
      Jobs.named(spark, "count by pattern", () -> booked.patternCounts(statistics.patterns()))
          .addTo(statistics.countByPattern);
    }
    return booked;
  }

  private List<CountTable> count() throws IOException {
    scanAndKeep();
    if (request.goal() == Request.Goal.COUNT_BY_PATTERN) {
      Patterns patterns = config.query().patterns();
      long[] counts = statistics.countByPattern;
      return tables(counts.length, patterns::label, i -> counts[i]);
    }
    List<FileResult> files =
        prefixSums.files().stream().filter(file -> file.matches() > 0).toList();
    return tables(files.size(), i -> files.get(i).file().path(), i -> files.get(i).matches());
  }

  private List<CountTable> tables(int size, IntFunction<String> names, IntFunction<Long> counts) {
    int rows = (int) Math.min(size, request.limit());
    List<CountTable> tables = new ArrayList<>();
    for (int from = 0; from < rows; from += TABLE_ROWS) {
      int to = Math.min(rows, from + TABLE_ROWS);
      tables.add(
          new CountTable(
              IntStream.range(from, to).mapToObj(names).toList(),
              IntStream.range(from, to).mapToObj(counts).toList()));
    }
    return tables;
  }
}
