package dev.kmpscan.options;

import dev.kmpscan.options.Option.Effect;
import dev.kmpscan.options.PatternSource.Kind;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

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
      declare(
          Option.of(
                  "-e, --pattern PATTERN",
                  Effect.PATTERNS,
                  "A pattern, even one that starts with a dash.",
                  source(Kind.TEXT))
              .repeating("patterns"));

  public static final Option<PatternSource> HEX =
      declare(
          Option.of(
                  "--hex BYTES",
                  Effect.PATTERNS,
                  "A pattern of raw bytes, such as 7f454c46.",
                  source(Kind.HEX))
              .repeating("hex"));

  public static final Option<PatternSource> PATTERN_FILE =
      declare(
          Option.of(
                  "-f, --pattern-file FILE",
                  Effect.PATTERNS,
                  "A file of patterns, by default one a line.",
                  source(Kind.FILE))
              .repeating("pattern-file"));

  public static final Option<PatternFormat> PATTERN_FORMAT =
      declare(
          Option.choice(
                  "--pattern-format",
                  Effect.PATTERNS,
                  "How -f files are read (default: lines).",
                  PatternFormat.class)
              .orElse(PatternFormat.LINES));

  public static final Option<String> PATTERN_FIELD =
      declare(
          Option.of(
                  "--pattern-field NAME",
                  Effect.PATTERNS,
                  "The column or path of the patterns in a csv or jsonl file.",
                  text -> text)
              .repeating("pattern-field"));

  public static final Option<String> LABEL_FIELD =
      declare(
          Option.of(
              "--label-field NAME",
              Effect.PATTERNS,
              "The column or path of their labels.",
              text -> text));

  public static final Option<Boolean> TIDY_PATTERNS =
      declare(
          Option.flag(
              "--tidy-patterns",
              Effect.PATTERNS,
              "Trim patterns, drop comments, and undo defanging such as [.]."));

  public static final Option<Boolean> IGNORE_CASE =
      declare(
          Option.flag(
              "-i, --ignore-case", Effect.MATCHES, "Match by Unicode simple case folding."));

  public static final Option<Boolean> WORD =
      declare(
          Option.flag(
              "-w, --word",
              Effect.MATCHES,
              "Match only where no word character is directly before or after."));

  public static final Option<Boolean> NORMALIZE =
      declare(
          Option.flag(
              "--normalize", Effect.MATCHES, "Match a pattern's NFC and NFD spellings too."));

  public static final Option<Boolean> WIDE =
      declare(
          Option.flag(
              "--wide", Effect.MATCHES, "Match text as UTF-16LE too, at any offset in any file."));

  public static final Option<Boolean> LOOSE =
      declare(
          Option.flag(
              "--loose",
              Effect.MATCHES,
              "Compare words, whatever their case and whatever lies between them."));

  public static final Option<Long> NGRAM =
      declare(
          Option.of(
              "--ngram N",
              Effect.MATCHES,
              "Search every run of N words of each pattern, loosely.",
              Parsers.number(1, 100, "an n-gram has 1 to 100 words")));

  public static final Option<String> ENCODING =
      declare(
          Option.of(
                  "--encoding NAME",
                  Effect.MATCHES,
                  "The encoding of files without a byte order mark (default: UTF-8).",
                  Parsers::encoding)
              .orElse("UTF-8"));

  public static final Option<Boolean> RAW =
      declare(
          Option.flag(
              "--raw", Effect.MATCHES, "Neither decompress files nor heed byte order marks."));

  public static final Option<RecordFormat> RECORDS =
      declare(
          Option.choice(
              "--records",
              Effect.MATCHES,
              "Search the decoded values of records, not stored bytes.",
              RecordFormat.class));

  public static final Option<String> FIELD =
      declare(
          Option.of(
                  "--field PATH",
                  Effect.MATCHES,
                  "Search only this value, such as messages[].content.",
                  text -> text)
              .repeating("fields"));

  public static final Option<String> ID_FIELD =
      declare(
          Option.of(
              "--id-field PATH",
              Effect.ROWS,
              "The value that fills the column id (default: id).",
              text -> text));

  public static final Option<Boolean> BOTH_STRANDS =
      declare(
          Option.flag(
              "--both-strands", Effect.MATCHES, "In sequences, match the reverse complement too."));

  public static final Option<Boolean> IUPAC =
      declare(
          Option.flag(
              "--iupac",
              Effect.MATCHES,
              "In sequences, heed the patterns' ambiguity codes, and take T for U."));

  public static final Option<Boolean> ARCHIVES =
      declare(
          Option.flag(
              "--archives", Effect.MATCHES, "Open tar, zip, and compression inside compression."));

  public static final Option<String> INCLUDE_MEMBER =
      declare(
          Option.of(
                  "--include-member GLOB",
                  Effect.MATCHES,
                  "In archives, take only members with such a name.",
                  text -> text)
              .repeating("include-member"));

  public static final Option<String> EXCLUDE_MEMBER =
      declare(
          Option.of(
                  "--exclude-member GLOB",
                  Effect.MATCHES,
                  "In archives, leave out members and directories with such a name.",
                  text -> text)
              .repeating("exclude-member"));

  /** The command takes these as operands, and has no such flag. */
  public static final Option<String> PATH =
      declare(
          Option.of("--path PATH", Effect.ROWS, "A file, a directory or a glob.", text -> text)
              .repeating("paths"));

  public static final Option<String> INCLUDE =
      declare(
          Option.of(
                  "--include GLOB",
                  Effect.ROWS,
                  "In directories, take only files with such a name.",
                  text -> text)
              .repeating("include"));

  public static final Option<String> EXCLUDE =
      declare(
          Option.of(
                  "--exclude GLOB",
                  Effect.ROWS,
                  "Leave out files and directories with such a name.",
                  text -> text)
              .repeating("exclude"));

  public static final Option<OnError> ON_ERROR =
      declare(
          Option.choice(
                  "--on-error",
                  Effect.ROWS,
                  "What to do about an unreadable file (default: fail).",
                  OnError.class)
              .orElse(OnError.FAIL));

  public static final Option<String> COLUMNS =
      declare(
          Option.of(
              "--columns A,B",
              Effect.ROWS,
              "Pick the columns, such as path,line,char_offset,pattern.",
              text -> text));

  public static final Option<Long> SNIPPET =
      declare(
          Option.of(
              "--snippet N",
              Effect.ROWS,
              "Add the matched text, with N characters on each side.",
              Parsers.number(0, 100_000, "a snippet has 0 to 100,000 characters on each side")));

  public static final Option<Boolean> SHOW_LINE =
      declare(Option.flag("--show-line", Effect.ROWS, "Add the line that the match starts in."));

  public static final Option<Long> LIMIT =
      declare(
          Option.of(
              "--limit N",
              Effect.ROWS,
              "Give only the first N rows.",
              Parsers.number(0, Long.MAX_VALUE, "a limit cannot be negative")));

  public static final Option<Long> SPLIT_SIZE =
      declare(
          Option.of(
              "--split-size SIZE",
              Effect.NONE,
              "Bytes in a split, such as 64k or 128m. Never changes the result.",
              Parsers::splitSize));

  private ScanOptions() {}

  /** In the order of their declaration. */
  public static List<Option<?>> all() {
    return Collections.unmodifiableList(ALL);
  }

  private static Function<String, PatternSource> source(Kind kind) {
    return text -> new PatternSource(kind, text);
  }

  private static <T extends Serializable> Option<T> declare(Option<T> option) {
    ALL.add(option);
    return option;
  }
}
