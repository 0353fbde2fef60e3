package dev.kmpscan.api;

import dev.kmpscan.job.PatternSource;
import dev.kmpscan.job.ScanOptions;
import dev.kmpscan.result.Column;
import dev.kmpscan.result.Request;
import dev.kmpscan.result.Request.Goal;
import dev.kmpscan.result.Rows;
import dev.kmpscan.sql.Settings;
import dev.kmpscan.sql.SqlRows;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * A scan of files, described step by step and then run. Immutable: each step returns a new scan.
 *
 * <pre>{@code
 * Dataset<Row> hits = KmpScan.of("needle").paths("hdfs:///logs").ignoreCase().toDataset(spark);
 * }</pre>
 *
 * <p>The methods that take a Spark read the corpus before they return. A file that cannot be read
 * makes them throw {@link java.io.UncheckedIOException}; warnings go to the log.
 */
public final class KmpScan {
  private final Settings settings;

  private KmpScan(Settings settings) {
    this.settings = settings;
  }

  /** A scan for these patterns, if any: more can be added. */
  public static KmpScan of(String... patterns) {
    return new KmpScan(new Settings()).patterns(List.of(patterns));
  }

  /** Adds patterns of text. */
  public KmpScan patterns(Collection<String> patterns) {
    return with(next -> patterns.forEach(text -> next.add(PatternSource.Kind.TEXT, text)));
  }

  /** Adds a pattern of raw bytes, which is never re-encoded or folded. */
  public KmpScan bytes(byte[] pattern) {
    return with(next -> next.add(PatternSource.Kind.HEX, HexFormat.of().formatHex(pattern)));
  }

  /** Adds the patterns in a file, one a line. */
  public KmpScan patternFile(String path) {
    return with(next -> next.add(PatternSource.Kind.FILE, path));
  }

  /** Adds files, directories or globs to scan. */
  public KmpScan paths(String... paths) {
    return with(next -> next.paths.addAll(List.of(paths)));
  }

  /** In directories, takes only files whose name matches this glob or another given so. */
  public KmpScan include(String glob) {
    return with(next -> next.include.add(glob));
  }

  /** Leaves out files and directories whose name matches this glob. */
  public KmpScan exclude(String glob) {
    return with(next -> next.exclude.add(glob));
  }

  /** Matches by Unicode simple case folding. */
  public KmpScan ignoreCase() {
    return with(next -> next.ignoreCase = true);
  }

  /** Matches only where no letter, mark, digit, connector or joiner is directly before or after. */
  public KmpScan word() {
    return with(next -> next.word = true);
  }

  /** Matches a pattern's NFC and NFD spellings too. */
  public KmpScan normalize() {
    return with(next -> next.normalize = true);
  }

  /** Sets the encoding of files without a byte order mark. It is UTF-8 otherwise. */
  public KmpScan encoding(String name) {
    return with(next -> next.encoding = ScanOptions.parseEncoding(name));
  }

  /** Neither decompresses files nor heeds byte order marks. */
  public KmpScan raw() {
    return with(next -> next.raw = true);
  }

  /** Sets the bytes in a split, which never changes the result. */
  public KmpScan splitSize(long bytes) {
    return with(next -> next.splitSize = OptionalLong.of(bytes));
  }

  /** Goes on after a file that cannot be read, and names it in the log. */
  public KmpScan skipUnreadable() {
    return with(next -> next.skipUnreadable = true);
  }

  /**
   * Picks the columns of {@link #toDataset} and {@link #toRdd}, by the command's names for them.
   */
  public KmpScan columns(String... names) {
    List<Column> columns = Stream.of(names).map(Column::named).toList();
    return with(next -> next.request = next.request.withColumns(columns));
  }

  /** Adds the columns {@code before}, {@code match} and {@code after}. */
  public KmpScan snippet(int charactersOnEachSide) {
    return with(next -> next.request = next.request.withSnippet(charactersOnEachSide));
  }

  /**
   * The matches, in order. They are kept compactly on the executors until the result is garbage
   * collected, so using it again reads no file again.
   */
  public Dataset<Row> toDataset(SparkSession spark) {
    Request request = settings.request;
    JavaRDD<Rows> rows = settings.distribute(new JavaSparkContext(spark.sparkContext()), request);
    return spark.createDataFrame(
        SqlRows.rows(rows, request.columns()), SqlRows.schema(request.columns()));
  }

  /** The matches, in order, and kept as for {@link #toDataset}. */
  public JavaRDD<Match> toRdd(JavaSparkContext spark) {
    List<Column> columns = settings.request.columns();
    return settings
        .distribute(spark, settings.request)
        .flatMap(rows -> rows.each(row -> new Match(row, columns)));
  }

  /** The number of matches. */
  public long count(JavaSparkContext spark) {
    return countByFile(spark).values().stream().mapToLong(Long::longValue).sum();
  }

  /** The number of matches in each file that has any, in order of path. */
  public Map<String, Long> countByFile(JavaSparkContext spark) {
    return counts(spark, Goal.COUNT_BY_FILE, Column.PATH);
  }

  /** The number of matches of each pattern, zeros included, in the order given. */
  public Map<String, Long> countByPattern(JavaSparkContext spark) {
    return counts(spark, Goal.COUNT_BY_PATTERN, Column.PATTERN);
  }

  /** The global offsets of the first {@code limit} matches. Reading stops once they are known. */
  public List<Long> globalOffsets(JavaSparkContext spark, int limit) {
    List<Long> offsets = new ArrayList<>();
    Request request = Request.of(Goal.MATCHES).withLimit(limit);
    settings.forEach(spark, request, row -> offsets.add(row.number(Column.GLOBAL_OFFSET)));
    return Collections.unmodifiableList(offsets);
  }

  private Map<String, Long> counts(JavaSparkContext spark, Goal goal, Column name) {
    Map<String, Long> counts = new LinkedHashMap<>();
    settings.forEach(
        spark,
        Request.of(goal),
        row -> counts.merge(row.text(name), row.number(Column.COUNT), Long::sum));
    return Collections.unmodifiableMap(counts);
  }

  private KmpScan with(Consumer<Settings> change) {
    Settings next = new Settings(settings);
    change.accept(next);
    return new KmpScan(next);
  }
}
