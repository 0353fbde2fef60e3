package dev.kmpscan.job;

import dev.kmpscan.cluster.PatternFiles;
import dev.kmpscan.pattern.PatternLoader;
import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.result.Request;
import dev.kmpscan.result.Rows;
import dev.kmpscan.result.Summary;
import dev.kmpscan.store.Stores;
import dev.kmpscan.text.Escapes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A scan for a program, not for the command: faults are unchecked, and warnings go to the log.
 *
 * @param hadoopSettings for this scan alone
 */
public record LoggedScan(Request request, Map<String, String> hadoopSettings) {
  private static final Logger LOG = LoggerFactory.getLogger("dev.kmpscan");

  /** Scans, and leaves it to Spark's cleaner to free the matches when the RDD is garbage. */
  public JavaRDD<Rows> distribute(JavaSparkContext spark) {
    try (ScanRun scan = start(spark)) {
      JavaRDD<Rows> rows = scan.distribute();
      log(scan.summary());
      scan.disown();
      return rows;
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  public void forEach(JavaSparkContext spark, Consumer<Rows> action) {
    try (ScanRun scan = start(spark)) {
      scan.print(
          rows -> {
            while (rows.next()) {
              action.accept(rows);
            }
            return true;
          });
      log(scan.summary());
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  private ScanRun start(JavaSparkContext spark) throws IOException {
    Configuration conf = new Configuration(spark.hadoopConfiguration());
    hadoopSettings.forEach(conf::set);
    Stores stores = new Stores(conf);
    Patterns patterns =
        PatternLoader.load(
            request.options(), request.wantsLabels(), path -> PatternFiles.open(path, stores));
    return new ScanRun(spark, stores, patterns, request, Since.NOTHING);
  }

  private static void log(Summary summary) {
    summary.warnings().forEach(warning -> LOG.warn(Escapes.forTerminal(warning)));
    summary.skipped().forEach(line -> LOG.warn(Escapes.forTerminal("skipped: " + line)));
  }
}
