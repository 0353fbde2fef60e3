package dev.kmpscan.result.collector;

import static dev.kmpscan.result.Column.COUNT;
import static dev.kmpscan.result.Column.ID;
import static dev.kmpscan.result.Column.LABEL;
import static dev.kmpscan.result.Column.PATH;
import static dev.kmpscan.result.Column.PATTERN;
import static dev.kmpscan.result.Column.RECORD;

import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.result.Column;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The results that a scan can be asked for. The command's flags, its help and the run record follow
 * from these declarations, so a new kind needs only its {@link Collector} and a constant here.
 */
@SuppressWarnings("ImmutableEnumChecker") // Its lists and functions never change.
public enum ResultKind {
  MATCHES("", "", options -> new Matches()),
  /** What the option {@code whole} makes of the matches. */
  WHOLE("", "", options -> new WholeTexts()),
  COUNT_BY_FILE(
      "-c, --count",
      "Give the number of matches in each file that has any.",
      options -> options.has(ScanOptions.ARCHIVES) ? new CountByMember() : new CountByFile(),
      PATH,
      COUNT),
  COUNT_BY_PATTERN(
      "--count-by pattern",
      "Count matches by pattern",
      options -> new CountByPattern(),
      PATTERN,
      COUNT),
  COUNT_BY_LABEL(
      "--count-by label", "or label, zeros included,", options -> new CountByLabel(), LABEL, COUNT),
  COUNT_BY_RECORD(
      "--count-by record", "by record,", options -> new CountByRecord(), PATH, RECORD, ID, COUNT),

  COUNT_BY_PAIR(
      "--count-by pair",
      "or score each record against each label that it shares an n-gram with.",
      options -> new Pairs(),
      PATH,
      RECORD,
      ID,
      LABEL,
      Column.NGRAMS,
      Column.LABEL_NGRAMS,
      Column.COVERAGE),
  FILES(
      "-l, --files-with-matches",
      "Give only the files that have a match.",
      options -> options.has(ScanOptions.ARCHIVES) ? new MemberList() : new FileList(),
      PATH);

  /**
   * The flags that ask for it, and the value that they take. The value is empty if there is none.
   */
  public final List<String> flags;

  public final String value;

  /** Its text in {@code --help}, which joins the texts of the kinds that share a flag. */
  public final String help;

  public final Function<Options, Collector<?>> collector;

  /**
   * The columns of its rows. With {@code --archives}, {@code member} follows {@code path}. There
   * are none if each row is a match or its line or record, because users pick those.
   */
  public final List<Column> columns;

  ResultKind(
      String syntax, String help, Function<Options, Collector<?>> collector, Column... columns) {
    this.flags = Stream.of(syntax.split(",? ")).filter(word -> word.startsWith("-")).toList();
    this.value = syntax.replaceAll("-\\S+ ?", "");
    this.help = help;
    this.collector = collector;
    this.columns = List.of(columns);
  }
}
