package dev.kmpscan.job;

import dev.kmpscan.cluster.Jobs;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.listing.Selection;
import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.result.CountTable;
import dev.kmpscan.result.FileResult;
import dev.kmpscan.result.PartitionStart;
import dev.kmpscan.result.Request;
import dev.kmpscan.result.Rows;
import dev.kmpscan.result.RunResult;
import dev.kmpscan.result.RunStatistics;
import dev.kmpscan.store.Stores;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link ScanJob} once, for every way to use kmpscan: in waves to {@link #print}, or whole
 * to {@link #distribute}, and no further than a limit needs. Closing it frees what it holds in
 * Spark.
 */
public final class ScanRun implements AutoCloseable {
  private static final int TABLE_ROWS = 100_000;

  /** Takes rows in order, and says whether it wants more. */
  public interface Sink {
    boolean accept(Rows rows) throws IOException;
  }

  private final JavaSparkContext spark;
  private final Request request;
  private final Patterns patterns;
  private final ScanJob job;
  private final RunStatistics statistics;
  private final List<Wave> held = new ArrayList<>();
  private final long readToPlan;
  private final List<String> executors = new ArrayList<>();
  private boolean disowned;

  /** Lists and plans the scan. */
  public ScanRun(
      JavaSparkContext spark, Stores stores, Patterns patterns, Request request, Since since)
      throws IOException {
    this(
        spark,
        patterns,
        request,
        new ScanJob(spark, stores, patterns, request, since, Selection.ALL));
  }

  ScanRun(JavaSparkContext spark, Patterns patterns, Request request, ScanJob job) {
    this.spark = spark;
    this.request = request;
    this.patterns = patterns;
    this.job = job;
    this.readToPlan = job.reads.bytesRead();
    this.statistics = new RunStatistics(patterns, request);
  }

  /** Scans, and feeds the rows to a sink on the driver. Returns false if the sink had enough. */
  public boolean print(Sink sink) throws IOException {
    if (!request.hasBlocks()) {
      for (CountTable table : count()) {
        if (!sink.accept(table.rows())) {
          return false;
        }
      }
      return true;
    }
    try (Waves waves = new Waves(spark, job, Waves.Reader.PRINTER, request.mayStopEarly())) {
      while (!job.sums.isFull() && waves.hasNext(job.sums::isSettled)) {
        Waves.Done done = waves.next();
        try (Wave wave = done.wave()) {
          List<PartitionStart> starts = sum(done);
          BlockPages pages = new BlockPages(wave, done.results());
          for (int i = 0; i < starts.size(); i++) {
            if (!sink.accept(job.config.get().rows(pages.blocksOf(i), starts.get(i)))) {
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
    if (!request.hasBlocks()) {
      List<Parcel<CountTable>> tables = count().stream().map(Parcel::new).toList();
      return spark.parallelize(tables, Math.max(1, tables.size())).map(t -> t.open().rows());
    }
    return scanAndKeep(Waves.Reader.PROGRAM, null);
  }

  /** The same for a query, which may have had enough once it has seen the rows of a wave. */
  JavaRDD<Rows> distribute(@Nullable Predicate<JavaRDD<Rows>> completes) throws IOException {
    return scanAndKeep(Waves.Reader.QUERY, completes);
  }

  /** For each partition of the rows, the executor that holds it. */
  List<String> executors() {
    return List.copyOf(executors);
  }

  /** Adds to the warnings of the summary. */
  public void warn(Warning warning) {
    job.sums.warn(warning);
  }

  /** Lets the rows outlive this scan: Spark's cleaner frees them once their RDD is garbage. */
  void disown() {
    disowned = true;
  }

  /** Frees what executors hold of disowned rows. Those stay good, at the cost of a new scan. */
  void release() {
    held.forEach(Wave::close);
    job.config.broadcast.unpersist(false);
  }

  public RunResult result() {
    return job.sums.summary(job.reads.bytesRead());
  }

  /** Filled in if the request has a statistics. */
  public RunStatistics statistics() {
    return statistics;
  }

  public long bytesPlanned() {
    return readToPlan
        + job.partitions.stream()
            .flatMap(partition -> partition.splits().stream())
            .mapToLong(split -> split.end() - split.start())
            .sum();
  }

  /** Stored bytes read so far. Any thread may ask. */
  public long bytesRead() {
    return job.reads.bytesRead();
  }

  @Override
  public void close() {
    job.reads.close();
    if (!disowned && !spark.sc().isStopped()) {
      held.forEach(Wave::close);
      job.config.broadcast.destroy();
    }
  }

  /** The rows of the waves, which stay stored. */
  private JavaRDD<Rows> scanAndKeep(
      Waves.Reader reader, @Nullable Predicate<JavaRDD<Rows>> completes) throws IOException {
    List<JavaRDD<Rows>> all = new ArrayList<>();
    try (Waves waves = new Waves(spark, job, reader, request.mayStopEarly() || completes != null)) {
      while (!job.sums.isFull() && waves.hasNext(job.sums::isSettled)) {
        Waves.Done done = waves.next();
        held.add(done.wave());
        List<PartitionStart> starts = sum(done);
        done.results().forEach(result -> executors.add(result.executor()));
        JavaRDD<Rows> rows = job.rows(done.wave().outputs(), starts);
        all.add(rows);
        if (completes != null && completes.test(rows)) {
          break;
        }
      }
    }
    return all.stream().reduce(JavaRDD::union).orElseGet(() -> spark.parallelize(List.of(), 1));
  }

  private List<PartitionStart> sum(Waves.Done done) throws IOException {
    List<PartitionStart> starts = job.sum(done);
    for (int i = 0; i < starts.size(); i++) {
      statistics.add(done.totals(i).allStatistics(), starts.get(i), job.sums.content());
    }
    if (request.countsPatterns()) {
      Jobs.named(
              spark,
              "count by pattern",
              () -> PatternCounts.sum(done.wave().outputs(), starts, patterns.size()))
          .addTo(statistics.countByPattern);
    }
    return starts;
  }

  private List<CountTable> count() throws IOException {
    scanAndKeep(Waves.Reader.PROGRAM, null);
    if (request.goal() == Request.Goal.COUNT_BY_PATTERN) {

      long[] counts = statistics.countByPattern;
      return tables(counts.length, patterns::text, i -> counts[i]);
    }
    if (request.goal() == Request.Goal.COUNT_BY_LABEL) {
      long[] counts = patterns.labels().sum(statistics.countByPattern);
      return tables(counts.length, patterns.labels()::name, i -> counts[i]);
    }
    List<FileResult> files = job.sums.files().stream().filter(file -> file.matches() > 0).toList();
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
