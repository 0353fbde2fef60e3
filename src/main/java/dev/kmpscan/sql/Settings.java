package dev.kmpscan.sql;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.job.PatternSource;
import dev.kmpscan.job.ScanOptions;
import dev.kmpscan.job.ScanRun;
import dev.kmpscan.result.FileResult;
import dev.kmpscan.result.Request;
import dev.kmpscan.result.Rows;
import dev.kmpscan.result.Summary;
import dev.kmpscan.scan.Matching;
import dev.kmpscan.store.Stores;
import dev.kmpscan.text.Escapes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the builder and the data source have been told, and their way into the pipeline. */
public final class Settings {
  private static final Logger LOG = LoggerFactory.getLogger("dev.kmpscan");

  public final List<String> paths = new ArrayList<>();
  public final List<String> include = new ArrayList<>();
  public final List<String> exclude = new ArrayList<>();
  final Map<String, String> hadoop = new HashMap<>();
  private final List<PatternSource> patterns = new ArrayList<>();
  public boolean ignoreCase;
  public boolean word;
  public boolean normalize;
  public boolean raw;
  public boolean skipUnreadable;
  public String encoding = "UTF-8";
  public OptionalLong splitSize = OptionalLong.empty();
  public Request request = Request.of(Request.Goal.MATCHES);

  public Settings() {}

  public Settings(Settings other) {
    paths.addAll(other.paths);
    include.addAll(other.include);
    exclude.addAll(other.exclude);
    hadoop.putAll(other.hadoop);
    patterns.addAll(other.patterns);
    ignoreCase = other.ignoreCase;
    word = other.word;
    normalize = other.normalize;
    raw = other.raw;
    skipUnreadable = other.skipUnreadable;
    encoding = other.encoding;
    splitSize = other.splitSize;
    request = other.request;
  }

  public void add(PatternSource.Kind kind, String value) {
    patterns.add(new PatternSource(kind, value));
  }

  /** Finds now what can be found wrong without reading a file. */
  void check() {
    inputs();
    if (patterns.stream().noneMatch(source -> source.kind() == PatternSource.Kind.FILE)) {
      try {
        PatternSource.read(patterns, null);
      } catch (FileFault e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** Scans, and leaves it to Spark's cleaner to free the matches when the RDD is garbage. */
  public JavaRDD<Rows> distribute(JavaSparkContext spark, Request wanted) {
    try (ScanRun scan = start(spark, wanted)) {
      JavaRDD<Rows> rows = scan.distribute();
      log(scan.summary());
      scan.disown();
      return rows;
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  public void forEach(JavaSparkContext spark, Request wanted, Consumer<Rows> action) {
    try (ScanRun scan = start(spark, wanted)) {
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

  private ScanRun start(JavaSparkContext spark, Request wanted) throws IOException {
    Configuration conf = new Configuration(spark.hadoopConfiguration());
    hadoop.forEach(conf::set);
    Stores stores = new Stores(conf);
    Matching matching = new Matching(ignoreCase, word, normalize, encoding, raw);
    ScanOptions options = new ScanOptions(PatternSource.read(patterns, stores), matching, inputs());
    return new ScanRun(
        spark, stores, options.inputs().list(stores, List.of()), Map.of(), options, wanted);
  }

  private ScanOptions.Inputs inputs() {
    return new ScanOptions.Inputs(paths, include, exclude, splitSize, skipUnreadable);
  }

  private static void log(Summary summary) {
    summary.warnings().forEach(warning -> LOG.warn(Escapes.forTerminal(warning)));
    for (FileResult file : summary.failed()) {
      LOG.warn(Escapes.forTerminal("skipped: " + file.file().path() + ": " + file.fault()));
    }
  }
}
