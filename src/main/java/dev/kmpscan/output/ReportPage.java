package dev.kmpscan.output;

import static dev.kmpscan.format.Amounts.bytes;
import static dev.kmpscan.format.Amounts.count;
import static dev.kmpscan.format.Amounts.number;

import dev.kmpscan.format.Amounts;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.result.FileResult;
import dev.kmpscan.result.RunStatistics;
import dev.kmpscan.result.Summary;
import dev.kmpscan.result.TaskStatistics;
import dev.kmpscan.text.Escapes;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * One run as one self-contained HTML page with no script. Every list and every text has a bound,
 * and whatever comes from the corpus or the user passes through {@link #text}.
 */
final class ReportPage {
  static final String SIGNATURE = "<!DOCTYPE html>\n<!-- kmpscan report -->\n";

  private static final int TOP = 15;
  private static final int MOST_PROBLEMS = 100;
  private static final int LONGEST_TEXT = 300;
  private static final int CHART_HEIGHT = 100;

  private static final String HEAD =
      """
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <title>kmpscan report</title>
      <style>
        :root { color-scheme: light dark; --accent: #3b7dc4; --quiet: #808891; }
        body { font: 15px/1.5 system-ui, sans-serif; max-width: 62rem; margin: 2rem auto; padding: 0 1rem; }
        h1 { font-size: 1.7rem; margin-bottom: 0; }
        h2 { font-size: 1.1rem; margin: 2rem 0 .5rem; }
        p { margin: .25rem 0; overflow-wrap: anywhere; }
        table { width: 100%; border-collapse: collapse; }
        td { padding: .3rem .6rem .3rem 0; border-top: 1px solid #8883; vertical-align: top; overflow-wrap: anywhere; }
        code { font: 13px ui-monospace, monospace; white-space: pre-wrap; }
        svg { display: block; width: 100%; height: 140px; fill: var(--accent); border-bottom: 1px solid var(--quiet); }
        dl { display: flex; flex-wrap: wrap; gap: .5rem 2.5rem; }
        dd { margin: 0; font-size: 1.3rem; font-weight: 600; }
        dt, .quiet { color: var(--quiet); }
        .axis { display: flex; justify-content: space-between; }
        .number { width: 8rem; text-align: right; font-variant-numeric: tabular-nums; }
        .partial { padding: .5rem .8rem; margin: 1rem 0; border-left: 4px solid #d9534f; background: #d9534f22; }
      </style>
      """;

  private final RunRecord run;
  private final Summary summary;
  private final RunStatistics statistics;
  private final StringBuilder page = new StringBuilder(SIGNATURE + HEAD);

  ReportPage(RunRecord run, RunStatistics statistics) {
    this.run = run;
    this.summary = run.summary();
    this.statistics = statistics;
  }

  String html() {
    totals();
    List<String> skipped = summary.skipped();
    list(
        "What could not be read",
        skipped.size(),
        skipped.stream().limit(MOST_PROBLEMS).map(line -> cell(text(line))).toList());
    list(
        "Warnings",
        summary.warnings().size(),
        summary.warnings().stream()
            .limit(MOST_PROBLEMS)
            .map(warning -> cell(text(warning)))
            .toList());
    if (summary.matches() > 0) {
      chart();
    }
    list(
        "Top patterns",
        statistics.patternsMatched(),
        statistics.topPatterns(TOP).stream().map(ReportPage::ranked).toList());
    List<FileResult> matching =
        summary.files().stream().filter(file -> file.matches() > 0).toList();
    list(
        "Top files",
        matching.size(),
        matching.stream()
            .sorted(Comparator.comparingLong(file -> -file.matches()))
            .limit(TOP)
            .map(file -> ranked(Map.entry(file.file().path(), file.matches())))
            .toList());
    list(
        "Sample matches",
        summary.matches(),
        statistics.samples().stream().map(ReportPage::sample).toList());
    return page.append("</html>\n").toString();
  }

  private void totals() {
    page.append("<h1>" + count(summary.matches(), "match", "matches") + "</h1>\n<p class=quiet>");
    page.append("kmpscan, " + run.started().truncatedTo(ChronoUnit.SECONDS) + ", over ");
    page.append(
        code(String.join(" ", run.description().request().options().all(ScanOptions.PATH))));
    if (run.description().since() != null) {
      page.append(", new since " + code(run.description().since()));
    }
    page.append("</p>\n");
    if (summary.totals().isPartial()) {
      page.append("<p class=partial><b>Partial run.</b> Something could not be read,");
      page.append(" so there may be more matches.</p>\n");
    }
    page.append("<dl>\n");
    total("Files scanned", number(summary.filesScanned()));
    if (run.description().since() != null) {
      total("Files unchanged", number(summary.count(FileResult.State.UNCHANGED)));
    }
    total("Text scanned", bytes(summary.bytesScanned()));
    total(
        "Patterns that matched",
        number(statistics.patternsMatched()) + " of " + number(statistics.patterns()));
    total("Scan time", Amounts.seconds(Duration.between(run.started(), run.scanned())));
    page.append("</dl>\n");
  }

  private void total(String name, String value) {
    page.append("<div><dt>" + name + "</dt><dd>" + value + "</dd></div>\n");
  }

  private void chart() {
    long[] buckets = statistics.density().buckets(statistics.length());
    long width = statistics.density().bucketWidth();
    long peak = Arrays.stream(buckets).max().orElse(0);
    page.append("<h2>Matches along the corpus</h2>\n<p class=quiet>A bar is " + bytes(width));
    page.append("; the highest has " + count(peak, "match", "matches") + ".</p>\n");
    page.append("<svg role=img aria-label=\"Match density\" preserveAspectRatio=none");
    page.append(" viewBox=\"0 0 " + buckets.length + " " + CHART_HEIGHT + "\">\n");
    for (int i = 0; i < buckets.length; i++) {
      if (buckets[i] > 0) {
        // A lone match stays visible beside a peak of millions.
        long height = Math.max(2, Math.round((double) CHART_HEIGHT * buckets[i] / peak));
        page.append(
            "<rect x=" + i + " y=" + (CHART_HEIGHT - height) + " width=.85 height=" + height + ">");
        page.append(
            "<title>" + number(buckets[i]) + " from " + bytes(i * width) + "</title></rect>\n");
      }
    }
    page.append("</svg>\n<p class=\"axis quiet\"><span>0</span><span>global offset</span><span>");
    page.append(bytes(statistics.length()) + "</span></p>\n");
  }

  private void list(String title, long total, List<String> rows) {
    if (!rows.isEmpty()) {
      page.append("<h2>" + title + "</h2>\n<table>\n");
      rows.forEach(row -> page.append("<tr>" + row + "</tr>\n"));
      page.append("</table>\n");
      if (total > rows.size()) {
        page.append("<p class=quiet>and " + number(total - rows.size()) + " more</p>\n");
      }
    }
  }

  private static String ranked(Map.Entry<String, Long> entry) {
    return cell(code(entry.getKey())) + "<td class=number>" + number(entry.getValue()) + "</td>";
  }

  private static String sample(TaskStatistics.Sample sample) {
    return cell(
        "<span class=quiet>"
            + code(sample.path())
            + " at "
            + number(sample.offset())
            + "</span><br><code>"
            + text(sample.before())
            + "<mark>"
            + text(sample.match())
            + "</mark>"
            + text(sample.after())
            + "</code>");
  }

  private static String cell(String html) {
    return "<td>" + html + "</td>";
  }

  private static String code(String value) {
    return "<code>" + text(value) + "</code>";
  }

  private static String text(String value) {
    return Escapes.forTerminal(TaskStatistics.shorten(value, LONGEST_TEXT))
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;");
  }
}
