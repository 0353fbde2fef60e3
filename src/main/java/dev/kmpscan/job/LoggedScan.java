package dev.kmpscan.job;

import dev.kmpscan.cluster.PatternFiles;
import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.listing.Selection;
import dev.kmpscan.pattern.PatternHistory;
import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.result.Request;
import dev.kmpscan.result.Rows;
import dev.kmpscan.result.RunResult;
import dev.kmpscan.store.Stores;
import dev.kmpscan.text.Escapes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A scan for the API and the data source. It throws unchecked exceptions, and logs its warnings.
 */
public final class LoggedScan {
  private static final Logger LOG = LoggerFactory.getLogger("dev.kmpscan");
  private static final int PROBLEMS_IN_ERROR = 10;

  /**
   * The rows of a query's scan.
   *
   * @param executors the executor that holds each partition. It is empty if there was nothing to
   *     scan
   * @param release frees the rows, without waiting for Spark's cleaner
   */
  public record Stored(JavaRDD<Rows> rows, List<String> executors, Runnable release) {}

  private final JavaSparkContext spark;
  private final Request request;
  private final Stores stores;
  private final Patterns patterns;

  /** Loads the patterns at once. The {@code hadoopSettings} apply to this scan only. */
  public LoggedScan(JavaSparkContext spark, Request request, Map<String, String> hadoopSettings) {
    this.spark = spark;
    this.request = request;
    this.stores = new Stores(spark.hadoopConfiguration(), hadoopSettings);
    try {
      patterns = request.loadPatterns(new PatternFiles(stores));
    } catch (FileFault e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  public static void warn(String line) {
    LOG.warn(Escapes.forTerminal(line));
  }

  public int patternCount() {
    return patterns.size();
  }

  /** Scans, and leaves it to Spark's cleaner to free the matches when the RDD is garbage. */
  public JavaRDD<Rows> distribute() {
    return run(Selection.ALL, scan -> scan.store(Waves.Reader.PROGRAM, null).rows());
  }

  /**
   * Scans for a query. It stops early once {@code completes} accepts the rows of a wave.
   *
   * @throws IllegalStateException if one of the gates trips
   */
  public Stored store(
      Selection selection, @Nullable Predicate<JavaRDD<Rows>> completes, List<Gate> gates) {
    return run(
        selection,
        scan -> {
          Stored stored = scan.store(Waves.Reader.QUERY, completes);
          RunResult result = scan.result();
          for (Gate gate : gates) {
            String reason = gate.judge(result.summary(PatternHistory.UNCHANGED, null)).orElse(null);
            if (reason != null) {
              stored.release().run();
              throw new IllegalStateException("kmp failIf " + reason + problemsOf(result));
            }
          }
          return stored;
        });
  }

  /**
   * A client of Spark Connect does not see the log, so an error names the first problems itself.
   */
  private static String problemsOf(RunResult result) {
    return Stream.concat(result.skipped().stream(), result.warnings().stream())
        .limit(PROBLEMS_IN_ERROR)
        .map(line -> "\n" + Escapes.forTerminal(line))
        .collect(Collectors.joining());
  }

  public void forEach(Consumer<Rows> action) {
    run(
        Selection.ALL,
        scan ->
            scan.print(
                rows -> {
                  while (rows.next()) {
                    action.accept(rows);
                  }
                  return true;
                }));
  }

  private interface Use<T> {
    T apply(ScanRun scan) throws IOException;
  }

  private <T> T run(Selection selection, Use<T> use) {
    try (ScanRun scan = new ScanRun(spark, stores, patterns, request, Since.NOTHING, selection)) {
      T answer = use.apply(scan);
      RunResult result = scan.result();
      result.warnings().forEach(LoggedScan::warn);
      result.skipped().forEach(line -> warn("skipped: " + line));
      return answer;
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }
}
