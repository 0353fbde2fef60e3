package dev.kmpscan.job;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.listing.Selection;
import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.result.FileResult;
import dev.kmpscan.result.PartitionStart;
import dev.kmpscan.result.Request;
import dev.kmpscan.result.RowBlock;
import dev.kmpscan.result.Rows;
import dev.kmpscan.result.RunResult;
import dev.kmpscan.store.CorpusFile;
import dev.kmpscan.store.Stores;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link ScanJob} once, and no further than a limit needs. It can {@link #print} the rows on
 * the driver, or {@link #distribute} them as an RDD. Closing it frees what it holds in Spark.
 */
public final class ScanRun implements AutoCloseable {
  /** Takes rows in order, and says whether it wants more. */
  public interface Sink {
    boolean accept(Rows rows) throws IOException;
  }

  private final JavaSparkContext spark;
  private final Request request;
  private final ScanJob job;
  private final DropShuffle drops;
  private final List<Wave> held = new ArrayList<>();
  private final long readToPlan;
  private final List<String> executors = new ArrayList<>();
  private boolean disowned;

  /** Lists the corpus and plans the scan. */
  public ScanRun(
      JavaSparkContext spark,
      Stores stores,
      Patterns patterns,
      Request request,
      Since since,
      Selection selection)
      throws IOException {
    this.spark = spark;
    this.request = request;
    this.job = new ScanJob(spark, stores, patterns, request, since, selection);
    this.drops = new DropShuffle(spark, job);
    this.readToPlan = job.reads.bytesRead();
  }

  /** The files that are to be scanned. */
  public List<CorpusFile> files() {
    return job.files;
  }

  /**
   * Scans, and feeds the rows to a sink on the driver. Returns false if the sink had enough, which
   * stops the scan unless the corpus is being cleaned.
   */
  public boolean print(Sink sink) throws IOException {
    boolean hasTaskRows = request.collector().writesRowsInTasks();
    Waves.Reader reader = hasTaskRows ? Waves.Reader.PRINTER : Waves.Reader.PROGRAM;
    boolean wantsMore = true;
    try (Waves waves = new Waves(spark, job, reader, request.mayStopEarly())) {
      while ((wantsMore || request.cleans()) && waves.hasNext()) {
        Waves.Done done = waves.next();
        List<PartitionStart> starts = hold(done);
        BlockPages pages = new BlockPages(done);
        for (int i = 0; hasTaskRows && wantsMore && i < starts.size(); i++) {
          wantsMore = sink.accept(job.config.get().rows(pages.blocksOf(i), starts.get(i)));
        }
        if (!request.cleans()) {
          held.remove(done.wave());
          done.wave().close();
        }
      }
    }
    return wantsMore && sink.accept(job.config.get().rows(job.aggregator.finish()));
  }

  /**
   * Scans, and gives the rows in order, in at least one partition. They last until this is closed.
   */
  public JavaRDD<Rows> distribute() throws IOException {
    return distribute(Waves.Reader.PROGRAM, null);
  }

  /**
   * Scans, and lets the rows outlive this object. Spark's cleaner frees them once their RDD is
   * garbage.
   *
   * @param completes says whether the reader has had enough, once it has seen the rows of a wave
   */
  LoggedScan.Stored store(Waves.Reader reader, @Nullable Predicate<JavaRDD<Rows>> completes)
      throws IOException {
    JavaRDD<Rows> rows = distribute(reader, completes);
    disowned = true;
    return new LoggedScan.Stored(rows, List.copyOf(executors), this::release);
  }

  private JavaRDD<Rows> distribute(
      Waves.Reader reader, @Nullable Predicate<JavaRDD<Rows>> completes) throws IOException {
    List<JavaRDD<Rows>> all = new ArrayList<>();
    try (Waves waves = new Waves(spark, job, reader, request.mayStopEarly() || completes != null)) {
      for (boolean isComplete = false; !isComplete && waves.hasNext(); ) {
        Waves.Done done = waves.next();
        List<PartitionStart> starts = hold(done);
        if (request.collector().writesRowsInTasks()) {
          done.results().forEach(result -> executors.add(result.executor()));
          all.add(job.rows(done.wave().outputs(), starts));
          isComplete = completes != null && completes.test(all.get(all.size() - 1));
        }
      }
    }
    List<RowBlock> ofDriver = job.aggregator.finish();
    if (all.isEmpty() || !ofDriver.isEmpty()) {
      all.add(job.rows(ofDriver));
    }
    return all.stream().reduce(JavaRDD::union).orElseThrow();
  }

  /** Merges the results of a wave, and keeps its output on the executors. */
  private List<PartitionStart> hold(Waves.Done done) throws FileFault {
    held.add(done.wave());
    List<PartitionStart> starts = job.merge(done);
    if (request.cleans()) {
      drops.add(done.wave(), starts);
    }
    return starts;
  }

  /** After a scan that cleans: some of the files that it has read, each with its drops. */
  public JavaRDD<FileDrops> dropsOf(List<FileResult> files) {
    return drops.byFile(files);
  }

  /** Adds to the run's warnings. */
  public void warn(Warning warning) {
    job.aggregator.warn(warning);
  }

  /** Frees what executors hold of disowned rows. Using those rows again then costs a new scan. */
  private void release() {
    held.forEach(Wave::close);
    job.config.broadcast.unpersist(false);
  }

  public RunResult result() {
    return job.aggregator.result(job.reads);
  }

  /** The merger of one of the request's collectors, with all that the tasks gave it. */
  public <M> M merged(Class<M> merger) {
    return job.aggregator.merger(merger);
  }

  public long bytesPlanned() {
    return readToPlan
        + job.partitions.stream()
            .flatMap(partition -> partition.splits().stream())
            .mapToLong(split -> split.end() - split.start())
            .sum();
  }

  /** The stored bytes that have been read so far. Any thread may ask. */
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
}
