package dev.kmpscan.job;

import dev.kmpscan.cluster.Cores;
import dev.kmpscan.cluster.Jobs;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.input.FileProgress;
import dev.kmpscan.listing.Listing;
import dev.kmpscan.pattern.HeapLimit;
import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.result.Base;
import dev.kmpscan.result.CountTable;
import dev.kmpscan.result.FileResult;
import dev.kmpscan.result.MatchRows;
import dev.kmpscan.result.Overview;
import dev.kmpscan.result.Request;
import dev.kmpscan.result.Rows;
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
public final class Scan implements AutoCloseable {
  private static final int TABLE_ROWS = 100_000;

  /** Takes rows in order, and says whether it wants more. */
  public interface Sink {
    boolean accept(Rows rows) throws IOException;
  }

  private final JavaSparkContext spark;
  private final Request request;
  private final Kit kit;
  private final List<ScanPartition> partitions;
  private final long bytesPlanned;
  private final Ledger ledger;
  private final Broadcast<Parcel<Kit>> broadcast;
  private final Meter meter;
  private final Overview overview;
  private final List<Wave> held = new ArrayList<>();
  private final List<Booked> kept = new ArrayList<>();
  private boolean disowned;

  /** Plans the scan, leaving out what {@code previous} says an earlier run has seen. */
  public Scan(
      JavaSparkContext spark,
      Stores stores,
      Listing listing,
      Map<String, ScannedFile> previous,
      ScanOptions options,
      Request request)
      throws IOException {
    boolean skip = options.inputs().skipUnreadable();
    Query query = new Query(options.patterns(), options.matching(), smallestHeap(spark));
    this.spark = spark;
    this.request = request;
    this.ledger = new Ledger(request, skip, listing);
    options.patterns().warnings().forEach(ledger::warn);
    this.overview = new Overview(options.patterns(), request);
    // Where the scan may stop early, only the driver knows if a fault lies before that point.
    boolean reportsFaults = skip || request.mayStopEarly();
    int cores = Cores.expected(spark);
    int samples = Math.max(1, Overview.MOST_SAMPLES / spark.defaultParallelism());
    this.kit = new Kit(query, stores, request, reportsFaults, samples);
    this.broadcast = spark.broadcast(new Parcel<>(kit));
    this.meter = new Meter(spark);
    Map<String, FileProgress> progresses =
        ScannedFile.progresses(listing.files(), previous, spark, broadcast, meter);
    this.partitions = Planner.plan(listing, progresses, options.inputs().splitSize(), cores);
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
      while (!ledger.isFull() && waves.hasNext(ledger::isSettled)) {
        Waves.Done done = waves.next();
        try (Wave wave = done.wave()) {
          Pages pages = new Pages(wave, done.harvests());
          List<Base> bases = book(done).bases();
          for (int i = 0; i < bases.size(); i++) {
            if (!sink.accept(new MatchRows(pages.blocksOf(i), bases.get(i), kit))) {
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
    ledger.warn(warning);
  }

  /** Lets the rows outlive this scan: Spark's cleaner frees them once their RDD is garbage. */
  public void disown() {
    disowned = true;
  }

  public Summary summary() {
    return ledger.summary(meter.bytesRead());
  }

  /** Filled in if the request has a survey. */
  public Overview overview() {
    return overview;
  }

  public long bytesPlanned() {
    return bytesPlanned;
  }

  /** Stored bytes read so far. Any thread may ask. */
  public long bytesRead() {
    return meter.bytesRead();
  }

  @Override
  public void close() {
    meter.close();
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
        due -> new Wave(spark, due, broadcast, meter),
        printing,
        request.mayStopEarly());
  }

  private void scanAndKeep() throws IOException {
    try (Waves waves = waves(false)) {
      while (!ledger.isFull() && waves.hasNext(ledger::isSettled)) {
        Waves.Done done = waves.next();
        held.add(done.wave());
        kept.add(book(done));
      }
    }
  }

  /** Enters a wave's totals in the ledger, as far as the limit lets them count. */
  private Booked book(Waves.Done done) throws IOException {
    List<Base> bases = new ArrayList<>();
    for (int i = 0; i < done.harvests().size() && !ledger.isFull(); i++) {
      TaskTotals totals = done.harvests().get(i).totals();
      bases.add(ledger.add(done.wave().partitions().get(i), totals));
      overview.add(totals, bases.get(i), ledger.content());
    }
    Booked booked = new Booked(done.wave(), bases);
    if (request.countsPatterns()) {
      Jobs.named(spark, "count by pattern", () -> booked.patternCounts(overview.patterns()))
          .addTo(overview.countByPattern);
    }
    return booked;
  }

  private List<CountTable> count() throws IOException {
    scanAndKeep();
    if (request.goal() == Request.Goal.COUNT_BY_PATTERN) {
      Patterns patterns = kit.query().patterns();
      long[] counts = overview.countByPattern;
      return tables(counts.length, patterns::label, i -> counts[i]);
    }
    List<FileResult> files = ledger.files().stream().filter(file -> file.matches() > 0).toList();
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
