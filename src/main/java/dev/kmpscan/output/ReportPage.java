package dev.kmpscan.output;

import static dev.kmpscan.format.Amounts.bytes;
import static dev.kmpscan.format.Amounts.count;
import static dev.kmpscan.format.Amounts.number;
import static dev.kmpscan.output.Html.code;
import static dev.kmpscan.output.Html.note;
import static dev.kmpscan.output.Html.section;
import static dev.kmpscan.output.Html.tag;
import static dev.kmpscan.output.Html.text;

import dev.kmpscan.format.Amounts;
import dev.kmpscan.listing.TypedPaths;
import dev.kmpscan.options.Option;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.result.CleanTotals;
import dev.kmpscan.result.RunResult;
import dev.kmpscan.result.RunSummary;
import dev.kmpscan.result.collector.NamedCounts;
import dev.kmpscan.result.collector.PatternCounter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;

/**
 * Renders a run as one self-contained HTML page with no script. Every list and text on it has a
 * bounded length.
 */
final class ReportPage {
  static final String SIGNATURE = "<!DOCTYPE html>\n<!-- kmpscan report -->\n";

  private static final int MOST_PROBLEMS = 100;
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss 'UTC'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  private static final String HEAD =
      """
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <title>kmpscan report</title>
      """;

  private final RunDescription run;
  private final RunSummary summary;

  private final StringBuilder html = new StringBuilder(SIGNATURE + HEAD);

  private ReportPage(RunDescription run, RunSummary summary) throws IOException {
    this.run = run;
    this.summary = summary;
    try (InputStream style = ReportPage.class.getResourceAsStream("report.css")) {
      byte[] css = Objects.requireNonNull(style).readAllBytes();
      html.append(tag("style", new String(css, StandardCharsets.UTF_8)) + "\n");
    }
  }

  static String of(RunRecord record, Collected collected, TypedPaths typed) throws IOException {
    RunResult result = record.result();
    SharedPrefix prefix =
        SharedPrefix.of(
            result.files().stream()
                .filter(file -> file.matches() > 0 || !file.problems().isEmpty())
                .map(file -> file.file().path()));
    ReportPage page = new ReportPage(record.description(), record.summary());
    page.headline(record.started());
    if (result.files().size() > 1) {
      page.directory(prefix, typed);
    }
    page.figures(
        page.shares(collected.counts()), Duration.between(record.started(), record.scanned()));
    page.problems("What could not be read", result.skipped(), prefix);
    page.problems("Warnings", result.warnings(), prefix);
    return page.html + new Findings(record, collected, prefix).html() + "</html>\n";
  }

  private void headline(Instant started) {
    Options options = run.request().options();
    html.append(note("kmpscan · " + TIME.format(started)));
    html.append(tag("h1", count(summary.matches(), "match", "matches")) + "\n");
    String flags = matchingFlags(options);
    String since = run.since();
    html.append(
        note(
            "in "
                + code(String.join(" ", inputs(options)))
                + (flags.isEmpty() ? "" : ", with " + code(flags))
                + (since == null ? "" : ", new since " + code(since))));
  }

  private static List<String> inputs(Options options) {
    List<String> words = new ArrayList<>(options.all(ScanOptions.PATH));
    for (Option<String> option :
        List.of(ScanOptions.FILES_FROM, ScanOptions.MODIFIED_AFTER, ScanOptions.MODIFIED_BEFORE)) {
      options.find(option).ifPresent(value -> words.add("--" + option.name() + " " + value));
    }
    return words;
  }

  private static String matchingFlags(Options options) {
    StringJoiner flags = new StringJoiner(" ");
    for (Option<?> option : ScanOptions.all()) {
      if (option.effect() == Option.Effect.MATCHES) {
        for (Object value : options.all(option)) {
          String shown = value instanceof Enum<?> choice ? RunRecord.label(choice) : "" + value;
          flags.add("--" + option.name() + (option.label().isEmpty() ? "" : " " + shown));
        }
      }
    }
    return flags.toString();
  }

  /**
   * Names the directory that the paths on the page are relative to, unless the headline already
   * shows it.
   */
  private void directory(SharedPrefix prefix, TypedPaths typed) {
    if (!prefix.directory().isEmpty()) {
      String shown = typed.show(prefix.directory().replaceFirst("/$", ""));
      if (!shown.isEmpty()
          && !List.of(shown).equals(run.request().options().all(ScanOptions.PATH))) {
        html.append(note("Paths are relative to " + code(shown)));
      }
    }
  }

  private String shares(PatternCounter.Totals counts) {
    String patterns = run.request().options().has(ScanOptions.NGRAM) ? "N-grams" : "Patterns";
    return (run.request().wantsLabels() ? share("Labels", counts.byLabel()) : "")
        + share(patterns, counts.byPattern());
  }

  private static String share(String name, NamedCounts counts) {
    return figure(
        name + " that matched", number(counts.matched()) + " of " + number(counts.size()));
  }

  private void figures(String shares, Duration took) {
    if (summary.isPartial()) {
      html.append("<p class=partial><b>Partial run.</b> Something could not be read,");
      html.append(" so there may be more matches.</p>\n");
    }
    html.append("<dl>\n" + shares + figure("Files scanned", number(summary.filesScanned())));
    if (run.since() != null) {
      html.append(figure("Files unchanged", number(summary.filesUnchanged())));
    }
    CleanTotals cleaned = summary.cleaned();
    if (cleaned != null) {
      html.append(
          figure(
              "Dropped",
              number(cleaned.dropped()) + " of " + number(cleaned.kept() + cleaned.dropped())));
    }
    html.append(figure("Text scanned", bytes(summary.bytesScanned())));
    html.append(figure("Time", Amounts.seconds(took)) + "</dl>\n");
  }

  private static String figure(String name, String value) {
    return tag("div", tag("dt", name) + tag("dd", value)) + "\n";
  }

  private void problems(String title, List<String> lines, SharedPrefix prefix) {
    List<String> items =
        lines.stream()
            .limit(MOST_PROBLEMS)
            .map(line -> tag("li", text(prefix.drop(line))))
            .toList();
    html.append(section(title, "ul", items, lines.size()));
  }
}
