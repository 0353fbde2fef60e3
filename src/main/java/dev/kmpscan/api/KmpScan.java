package dev.kmpscan.api;

import dev.kmpscan.job.LoggedScan;
import dev.kmpscan.options.Option;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.result.Column;
import dev.kmpscan.result.Request;
import dev.kmpscan.result.Rows;
import dev.kmpscan.result.collector.ResultKind;
import dev.kmpscan.sql.SessionScans;
import dev.kmpscan.sql.SqlRows;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
  private final Options options;

  private KmpScan(Options options) {
    this.options = options;
  }

  /** A scan for these patterns, if any: more can be added. */
  public static KmpScan of(String... patterns) {
    return new KmpScan(Options.NONE).patterns(List.of(patterns));
  }

  /** Adds patterns of text. */
  public KmpScan patterns(Collection<String> patterns) {
    return new KmpScan(options.parse(ScanOptions.PATTERN, patterns));
  }

  /** Adds a pattern of raw bytes, which is never re-encoded or folded. */
  public KmpScan bytes(byte[] pattern) {
    return with(ScanOptions.HEX, HexFormat.of().formatHex(pattern));
  }

  /**
   * Adds the patterns in a file, a directory or a glob: one a line, unless {@link #patternFormat}
   * says otherwise.
   */
  public KmpScan patternFile(String path) {
    return with(ScanOptions.PATTERN_FILE, path);
  }

  /**
   * Reads pattern files as {@code lines}, {@code csv}, {@code jsonl}, {@code json}, {@code parquet}
   * or {@code fasta}.
   */
  public KmpScan patternFormat(String format) {
    return with(ScanOptions.PATTERN_FORMAT, format);
  }

  /** Adds a column or path that holds patterns in such a file. */
  public KmpScan patternField(String name) {
    return with(ScanOptions.PATTERN_FIELD, name);
  }

  /** Names the column or path that holds the patterns' labels. */
  public KmpScan labelField(String name) {
    return with(ScanOptions.LABEL_FIELD, name);
  }

  /** Says that pattern files of CSV have no header, so that fields are numbers from 1. */
  public KmpScan noPatternHeader() {
    return with(ScanOptions.NO_PATTERN_HEADER, true);
  }

  /** Trims patterns, drops comments, and undoes defanging. */
  public KmpScan tidyPatterns() {
    return with(ScanOptions.TIDY_PATTERNS, true);
  }

  /**
   * Reads each pattern as an address, a range of addresses, a domain, a URL or a digest, and
   * matches it only where it stands alone. It tidies the patterns too.
   */
  public KmpScan indicators() {
    return with(ScanOptions.INDICATORS, true);
  }

  /** Adds files, directories or globs to scan. */
  public KmpScan paths(String... paths) {
    return new KmpScan(options.parse(ScanOptions.PATH, List.of(paths)));
  }

  /** Adds the paths that a file lists, one a line. They are never globs. */
  public KmpScan filesFrom(String file) {
    return with(ScanOptions.FILES_FROM, file);
  }

  /**
   * Takes only files that were modified at or after an ISO date or time, or within an age such as
   * {@code 36h}.
   */
  public KmpScan modifiedAfter(String time) {
    return new KmpScan(options.parse(ScanOptions.MODIFIED_AFTER, List.of(time)));
  }

  /**
   * Takes only files that were last modified before a time, written as for {@link #modifiedAfter}.
   */
  public KmpScan modifiedBefore(String time) {
    return new KmpScan(options.parse(ScanOptions.MODIFIED_BEFORE, List.of(time)));
  }

  /** In directories, takes only files whose name matches this glob or another one given here. */
  public KmpScan include(String glob) {
    return with(ScanOptions.INCLUDE, glob);
  }

  /** Leaves out files and directories whose name matches this glob. */
  public KmpScan exclude(String glob) {
    return with(ScanOptions.EXCLUDE, glob);
  }

  /** Matches by Unicode simple case folding. */
  public KmpScan ignoreCase() {
    return with(ScanOptions.IGNORE_CASE, true);
  }

  /** Matches only where no letter, mark, digit, connector or joiner is directly before or after. */
  public KmpScan word() {
    return with(ScanOptions.WORD, true);
  }

  /** Matches a pattern's NFC and NFD spellings too. */
  public KmpScan normalize() {
    return with(ScanOptions.NORMALIZE, true);
  }

  /** Compares words, whatever their case and whatever lies between them. */
  public KmpScan loose() {
    return with(ScanOptions.LOOSE, true);
  }

  /** Searches every run of this many words of each pattern, loosely, under the pattern's label. */
  public KmpScan ngram(int words) {
    return with(ScanOptions.NGRAM, words);
  }

  /** Takes each Han, Hiragana and Katakana character as a word, where words are compared. */
  public KmpScan cjkWords() {
    return with(ScanOptions.CJK_WORDS, true);
  }

  /** Drops each pattern that has fewer than {@code words} words, and logs how many it drops. */
  public KmpScan minWords(int words) {
    return with(ScanOptions.MIN_WORDS, words);
  }

  /**
   * Ignores a record's matches for a label unless they cover this share of the label's words, from
   * 0 to 1. It applies to the counts, to {@link #countByPair} and to {@link #whole}.
   */
  public KmpScan minCoverage(double share) {
    return with(ScanOptions.MIN_COVERAGE, share);
  }

  /** Matches text as UTF-16LE too, at any offset in any file. */
  public KmpScan wide() {
    return with(ScanOptions.WIDE, true);
  }

  /** Sets the encoding of files without a byte order mark. It is UTF-8 otherwise. */
  public KmpScan encoding(String name) {
    return with(ScanOptions.ENCODING, name);
  }

  /** Does not decompress files, and ignores byte order marks. */
  public KmpScan raw() {
    return with(ScanOptions.RAW, true);
  }

  /**
   * Searches the decoded values of records. The format is {@code jsonl}, {@code json}, {@code
   * parquet}, {@code fasta} or {@code fastq}.
   */
  public KmpScan records(String format) {
    return with(ScanOptions.RECORDS, format);
  }

  /** In JSON, takes each element at a path such as {@code Records[]} as a record. */
  public KmpScan recordPath(String path) {
    return with(ScanOptions.RECORD_PATH, path);
  }

  /**
   * Adds a field to search, such as {@code messages[].content}. Fields that are not added are then
   * left out.
   */
  public KmpScan field(String path) {
    return with(ScanOptions.FIELD, path);
  }

  /** Fills the column {@code id} from this value of a record. */
  public KmpScan idField(String path) {
    return with(ScanOptions.ID_FIELD, path);
  }

  /** In sequences, matches the reverse complement too. */
  public KmpScan bothStrands() {
    return with(ScanOptions.BOTH_STRANDS, true);
  }

  /** In sequences, expands the patterns' ambiguity codes, and treats T and U as equal. */
  public KmpScan iupac() {
    return with(ScanOptions.IUPAC, true);
  }

  /** In sequences, allows up to this many substitutions, and adds the column {@code mismatches}. */
  public KmpScan mismatches(int most) {
    return with(ScanOptions.MISMATCHES, most);
  }

  /** Takes each sequence as a circle, so that a match may cross its origin. */
  public KmpScan circular() {
    return with(ScanOptions.CIRCULAR, true);
  }

  /** Searches the members of tar and zip files, and compression inside compression. */
  public KmpScan archives() {
    return with(ScanOptions.ARCHIVES, true);
  }

  /** In archives, takes only members whose name matches this glob or another one given here. */
  public KmpScan includeMember(String glob) {
    return with(ScanOptions.INCLUDE_MEMBER, glob);
  }

  /** In archives, leaves out members and directories whose name matches this glob. */
  public KmpScan excludeMember(String glob) {
    return with(ScanOptions.EXCLUDE_MEMBER, glob);
  }

  /** Sets the bytes in a split, which never changes the result. */
  public KmpScan splitSize(long bytes) {
    // The size is capped to what the parser accepts. No file is that large, so nothing changes.
    return with(ScanOptions.SPLIT_SIZE, Math.min(bytes, 1L << 59));
  }

  /**
   * Sets each executor's memory for reading ahead from a remote store. With 0, nothing is read
   * ahead.
   */
  public KmpScan readAhead(long bytes) {
    return with(ScanOptions.READ_AHEAD, Math.min(bytes, 1L << 59));
  }

  /** Goes on after a file that cannot be read, and names it in the log. */
  public KmpScan skipUnreadable() {
    return with(ScanOptions.ON_ERROR, ScanOptions.OnError.SKIP);
  }

  /**
   * Picks the columns of {@link #toDataset} and {@link #toRdd}, by the command's names for them.
   */
  public KmpScan columns(String... names) {
    Stream.of(names).forEach(Column::named);
    return with(ScanOptions.COLUMNS, String.join(",", names));
  }

  /**
   * Makes {@link #toDataset} and {@link #toRdd} give a row for each line or record that has a
   * match, with the columns {@code labels} and {@code text}.
   */
  public KmpScan whole() {
    return with(ScanOptions.WHOLE, true);
  }

  /** Adds the column {@code line_text}. */
  public KmpScan showLine() {
    return with(ScanOptions.SHOW_LINE, true);
  }

  /** Adds the columns {@code before}, {@code match} and {@code after}. */
  public KmpScan snippet(int charactersOnEachSide) {
    return with(ScanOptions.SNIPPET, charactersOnEachSide);
  }

  /**
   * Makes {@link #toDataset} and {@link #toRdd} give only the first rows, and stop reading there.
   */
  public KmpScan limit(long rows) {
    return with(ScanOptions.LIMIT, rows);
  }

  /**
   * The matches, in order. They are kept compactly on the executors until the result is garbage
   * collected, so using it again reads no file again.
   */
  public Dataset<Row> toDataset(SparkSession spark) {
    return dataset(spark, matches());
  }

  /**
   * A row for each record and label that share an n-gram, with the columns {@code path, record, id,
   * label, ngrams, label_ngrams, coverage}. The rows are kept as for {@link #toDataset}.
   */
  public Dataset<Row> countByPair(SparkSession spark) {
    return dataset(
        spark, Request.of(options.with(ScanOptions.WHOLE, false), ResultKind.COUNT_BY_PAIR));
  }

  /** The matches, in order, and kept as for {@link #toDataset}. */
  public JavaRDD<Match> toRdd(JavaSparkContext spark) {
    List<Column> columns = matches().columns();
    return new LoggedScan(spark, matches(), Map.of())
        .distribute()
        .flatMap(rows -> rows.each(row -> new Match(row, columns)));
  }

  /** The number of matches. */
  public long count(JavaSparkContext spark) {
    return countByFile(spark).values().stream().mapToLong(Long::longValue).sum();
  }

  /** The number of matches in each file that has any, in order of path. */
  public Map<String, Long> countByFile(JavaSparkContext spark) {
    return counts(spark, ResultKind.COUNT_BY_FILE, Column.PATH);
  }

  /** The number of matches of each pattern, zeros included, in the order given. */
  public Map<String, Long> countByPattern(JavaSparkContext spark) {
    return counts(spark, ResultKind.COUNT_BY_PATTERN, Column.PATTERN);
  }

  /** The number of matches under each label, zeros included, in the order given. */
  public Map<String, Long> countByLabel(JavaSparkContext spark) {
    return counts(spark, ResultKind.COUNT_BY_LABEL, Column.LABEL);
  }

  /** The global offsets of the first {@code limit} matches. Reading stops once they are known. */
  public List<Long> globalOffsets(JavaSparkContext spark, int limit) {
    List<Long> offsets = new ArrayList<>();
    Request first =
        with(ScanOptions.LIMIT, limit)
            .with(ScanOptions.WHOLE, false)
            .columns("global_offset")
            .matches();
    new LoggedScan(spark, first, Map.of())
        .forEach(row -> offsets.add(row.number(Column.GLOBAL_OFFSET)));
    return Collections.unmodifiableList(offsets);
  }

  private Map<String, Long> counts(JavaSparkContext spark, ResultKind kind, Column name) {
    Map<String, Long> counts = new LinkedHashMap<>();
    Request request =
        Request.of(
            options.with(ScanOptions.LIMIT, Request.NO_LIMIT).with(ScanOptions.WHOLE, false), kind);
    new LoggedScan(spark, request, Map.of())
        .forEach(row -> counts.merge(row.text(name), row.number(Column.COUNT), Long::sum));
    return Collections.unmodifiableMap(counts);
  }

  private static Dataset<Row> dataset(SparkSession spark, Request request) {
    JavaRDD<Rows> rows = SessionScans.of(spark, request, Map.of()).distribute();
    return spark.createDataFrame(
        SqlRows.rows(rows, request.columns()), SqlRows.schema(request.columns()));
  }

  private Request matches() {
    return Request.of(options, ResultKind.MATCHES);
  }

  /**
   * The value goes through the option's parser, so that a bad one gets the same error as in the
   * command.
   */
  private KmpScan with(Option<?> option, Object value) {
    return new KmpScan(options.parse(option, List.of(value.toString())));
  }
}
