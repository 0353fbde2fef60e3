package dev.kmpscan.options;

import static dev.kmpscan.options.Option.Effect.MATCHES;
import static dev.kmpscan.options.Option.Effect.NONE;
import static dev.kmpscan.options.Option.Effect.PATTERNS;
import static dev.kmpscan.options.Option.Effect.ROWS;

import dev.kmpscan.options.Option.Effect;
import dev.kmpscan.options.PatternSource.Kind;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Every option of a scan. The command's flags and help, the data source, the run record and the
 * comparison under {@code --since} all follow from these declarations. To add one: declare it here,
 * read it where it acts, give it a method on {@code KmpScan}, a topic in the command's help, and a
 * row in docs/command.md.
 */
public final class ScanOptions {
  /** What to do about a file that cannot be read. */
  public enum OnError {
    FAIL,
    SKIP
  }

  private static final List<Option<?>> ALL = new ArrayList<>();

  public static final Option<PatternSource> PATTERN =
      patterns(
          "-e, --pattern PATTERN",
          "patterns",
          Kind.TEXT,
          "A pattern, even one that starts with a dash.");

  public static final Option<PatternSource> HEX =
      patterns("--hex BYTES", "hex", Kind.HEX, "A pattern of raw bytes, such as 7f454c46.");

  public static final Option<PatternSource> PATTERN_FILE =
      patterns(
          "-f, --pattern-file FILE",
          "pattern-file",
          Kind.FILE,
          "A file of patterns, by default one a line. Or a directory or glob of such files.");

  public static final Option<PatternFormat> PATTERN_FORMAT =
      declare(
          Option.choice(
                  "--pattern-format",
                  PATTERNS,
                  "How -f files are read (default: lines).",
                  PatternFormat.class)
              .orElse(PatternFormat.LINES));

  public static final Option<String> PATTERN_FIELD =
      list(
          "--pattern-field NAME",
          "pattern-field",
          PATTERNS,
          "The column or path of the patterns in CSV, JSON or Parquet.");

  public static final Option<String> LABEL_FIELD =
      text("--label-field NAME", PATTERNS, "The column or path of their labels.");

  public static final Option<Boolean> NO_PATTERN_HEADER =
      flag(
          "--no-pattern-header",
          PATTERNS,
          "The CSV has no header: its columns are 1, 2 and so on.");

  public static final Option<Boolean> TIDY_PATTERNS =
      flag(
          "--tidy-patterns",
          PATTERNS,
          "Trim patterns, drop comments, and undo defanging such as [.].");

  public static final Option<Boolean> INDICATORS =
      flag(
          "--indicators",
          MATCHES,
          "Read each pattern as an address, a range, a domain, a URL or a digest.");
  public static final Option<Boolean> IGNORE_CASE =
      flag("-i, --ignore-case", MATCHES, "Match by Unicode simple case folding.");

  public static final Option<Boolean> WORD =
      flag(
          "-w, --word", MATCHES, "Match only where no word character is directly before or after.");

  public static final Option<Boolean> NORMALIZE =
      flag("--normalize", MATCHES, "Match a pattern's NFC and NFD spellings too.");

  public static final Option<Boolean> WIDE =
      flag("--wide", MATCHES, "Match text as UTF-16LE too, at any offset in any file.");

  public static final Option<Boolean> LOOSE =
      flag(
          "--loose", MATCHES, "Compare words, whatever their case and whatever lies between them.");

  public static final Option<Long> NGRAM =
      declare(
          Option.of(
              "--ngram N",
              MATCHES,
              "Search every run of N words of each pattern, loosely.",
              Parsers.number(1, 100, "an n-gram has 1 to 100 words")));

  public static final Option<Boolean> CJK_WORDS =
      flag("--cjk-words", MATCHES, "Take each Chinese or Japanese character as a word.");

  public static final Option<Long> MIN_WORDS =
      declare(
          Option.of(
              "--min-words N",
              PATTERNS,
              "Drop the patterns of fewer words.",
              Parsers.number(0, Integer.MAX_VALUE, "a number of words cannot be negative")));

  public static final Option<Double> MIN_COVERAGE =
      declare(
          Option.of(
              "--min-coverage X",
              MATCHES,
              "Ignore a record's matches for a label unless they cover this share of its words.",
              Parsers::share));

  public static final Option<String> ENCODING =
      declare(
          Option.of(
                  "--encoding NAME",
                  MATCHES,
                  "The encoding of files without a byte order mark (default: UTF-8).",
                  Parsers::encoding)
              .orElse("UTF-8"));

  public static final Option<Boolean> RAW =
      flag("--raw", MATCHES, "Neither decompress files nor heed byte order marks.");

  public static final Option<RecordFormat> RECORDS =
      declare(
          Option.choice(
              "--records",
              MATCHES,
              "Search the decoded values of records, not stored bytes.",
              RecordFormat.class));

  public static final Option<String> RECORD_PATH =
      text(
          "--record-path PATH",
          MATCHES,
          "In JSON, take each element at this path as a record, such as Records[].");
  public static final Option<String> FIELD =
      list(
          "--field PATH", "fields", MATCHES, "Search only this value, such as messages[].content.");

  public static final Option<String> ID_FIELD =
      text("--id-field PATH", ROWS, "The value that fills the column id (default: id).");

  public static final Option<Boolean> BOTH_STRANDS =
      flag("--both-strands", MATCHES, "In sequences, match the reverse complement too.");

  public static final Option<Boolean> IUPAC =
      flag(
          "--iupac",
          MATCHES,
          "In sequences, heed the patterns' ambiguity codes, and take T for U.");

  public static final Option<Long> MISMATCHES =
      declare(
          Option.of(
              "--mismatches K",
              MATCHES,
              "In sequences, allow up to K substitutions.",
              Parsers.number(0, 5, "a match may have 0 to 5 mismatches")));

  public static final Option<Boolean> CIRCULAR =
      flag("--circular", MATCHES, "In sequences, find the sites across the origin too.");

  public static final Option<Boolean> ARCHIVES =
      flag("--archives", MATCHES, "Open tar, zip, and compression inside compression.");

  public static final Option<String> INCLUDE_MEMBER =
      list(
          "--include-member GLOB",
          "include-member",
          MATCHES,
          "In archives, take only members with such a name.");

  public static final Option<String> EXCLUDE_MEMBER =
      list(
          "--exclude-member GLOB",
          "exclude-member",
          MATCHES,
          "In archives, leave out members and directories with such a name.");

  /** The command takes these as operands, and has no such flag. */
  public static final Option<String> PATH =
      list("--path PATH", "paths", ROWS, "A file, a directory or a glob.");

  public static final Option<String> FILES_FROM =
      text("--files-from FILE", ROWS, "A file of more paths, one a line, taken literally.");

  public static final Option<String> MODIFIED_AFTER =
      declare(
          Option.of(
              "--modified-after TIME",
              ROWS,
              "Take only files changed since a time, such as 2026-01-31 or 36h.",
              Times::check));

  public static final Option<String> MODIFIED_BEFORE =
      declare(
          Option.of(
              "--modified-before TIME",
              ROWS,
              "Take only files last changed before a time.",
              Times::check));

  public static final Option<String> INCLUDE =
      list("--include GLOB", "include", ROWS, "In directories, take only files with such a name.");

  public static final Option<String> EXCLUDE =
      list("--exclude GLOB", "exclude", ROWS, "Leave out files and directories with such a name.");

  public static final Option<OnError> ON_ERROR =
      declare(
          Option.choice(
                  "--on-error",
                  ROWS,
                  "What to do about an unreadable file (default: fail).",
                  OnError.class)
              .orElse(OnError.FAIL));

  public static final Option<String> COLUMNS =
      text("--columns A,B", ROWS, "Pick the columns, such as path,line,char_offset,pattern.");

  public static final Option<Long> SNIPPET =
      declare(
          Option.of(
              "--snippet N",
              ROWS,
              "Add the matched text, with N characters on each side.",
              Parsers.number(0, 100_000, "a snippet has 0 to 100,000 characters on each side")));

  public static final Option<Boolean> SHOW_LINE =
      flag("--show-line", ROWS, "Add the line that the match starts in.");

  public static final Option<Boolean> WHOLE =
      flag("--whole", ROWS, "Give each line or record that has a match, once and in full.");
  public static final Option<Long> LIMIT =
      declare(
          Option.of(
              "--limit N",
              ROWS,
              "Give only the first N rows.",
              Parsers.number(0, Long.MAX_VALUE, "a limit cannot be negative")));

  public static final Option<Long> SPLIT_SIZE =
      declare(
          Option.of(
              "--split-size SIZE",
              NONE,
              "Bytes in a split, such as 64k or 128m. Never changes the result.",
              Parsers::splitSize));

  public static final Option<Long> READ_AHEAD =
      declare(
          Option.of(
              "--read-ahead SIZE",
              NONE,
              "An executor's memory for fetching early from a remote store (default: an eighth of its heap, at most 512m).",
              Parsers::size));

  private ScanOptions() {}

  /** Returns all options in the order of their declaration. */
  public static List<Option<?>> all() {
    return Collections.unmodifiableList(ALL);
  }

  private static Option<Boolean> flag(String syntax, Effect effect, String help) {
    return declare(Option.of(syntax, effect, help, Parsers::bool).orElse(false));
  }

  private static Option<String> text(String syntax, Effect effect, String help) {
    return declare(Option.of(syntax, effect, help, text -> text));
  }

  /** An option that repeats. {@code plural} is its name where it takes or shows a list. */
  private static Option<String> list(String syntax, String plural, Effect effect, String help) {
    return declare(Option.of(syntax, effect, help, text -> text).repeating(plural));
  }

  private static Option<PatternSource> patterns(
      String syntax, String plural, Kind kind, String help) {
    return declare(
        Option.of(syntax, PATTERNS, help, text -> new PatternSource(kind, text)).repeating(plural));
  }

  private static <T extends Serializable> Option<T> declare(Option<T> option) {
    ALL.add(option);
    return option;
  }
}
