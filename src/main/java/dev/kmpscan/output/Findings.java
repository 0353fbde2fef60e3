package dev.kmpscan.output;

import static dev.kmpscan.format.Amounts.bytes;
import static dev.kmpscan.format.Amounts.count;
import static dev.kmpscan.format.Amounts.number;
import static dev.kmpscan.output.Html.code;
import static dev.kmpscan.output.Html.note;
import static dev.kmpscan.output.Html.section;
import static dev.kmpscan.output.Html.tag;
import static dev.kmpscan.output.Html.text;

import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.pattern.Labels;
import dev.kmpscan.result.Column;
import dev.kmpscan.result.Columns;
import dev.kmpscan.result.FilePart;
import dev.kmpscan.result.FileResult;
import dev.kmpscan.result.Request;
import dev.kmpscan.result.RunResult;
import dev.kmpscan.result.collector.NamedCounts;
import dev.kmpscan.result.collector.PatternCounter;
import dev.kmpscan.result.collector.ScoreStatistics;
import dev.kmpscan.result.statistics.RunStatistics;
import dev.kmpscan.result.statistics.Sample;
import dev.kmpscan.text.Ellipsis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The sections of the report that say what was found, and where. */
final class Findings {
  private static final int CHART_HEIGHT = 100;
  private static final int MOST_UNMATCHED = 100;
  private static final int LONGEST_UNMATCHED = 80;
  private static final int MOST_LABELS_OF_SAMPLE = 3;
  private static final int FLANKING_BASES = 24;

  private final Request request;
  private final Options options;
  private final Labels labels;
  private final RunResult result;
  private final RunStatistics statistics;
  private final PatternCounter.Totals counts;
  private final ScoreStatistics.@Nullable Totals scores;
  private final SharedPrefix prefix;

  Findings(RunRecord run, Collected collected, SharedPrefix prefix) {
    this.request = run.description().request();
    this.options = request.options();
    this.labels = run.description().patterns().labels();
    this.result = run.result();
    this.statistics = collected.statistics();
    this.counts = collected.counts();
    this.scores = collected.scores();
    this.prefix = prefix;
  }

  String html() {
    List<String> samples = statistics.samples().stream().map(this::sample).toList();
    boolean ranksNgramsByMatches = options.has(ScanOptions.NGRAM) && scores == null;
    return (scores == null ? "" : scores(scores))
        + chart()
        + tag("div class=columns", "\n" + names() + files() + parts())
        + section("Sample matches", "ul", samples, result.matches())
        + (ranksNgramsByMatches ? top("Top n-grams", counts.byPattern()) : "");
  }

  private String scores(ScoreStatistics.Totals all) {
    return new CoverageChart(options).html(all.coveragesByList())
        + top("N-grams in the most records, which are often boilerplate", all.recordsByNgram());
  }

  private String chart() {
    long[] buckets = statistics.density().buckets(statistics.length());
    long width = statistics.density().bucketWidth();
    long peak = Arrays.stream(buckets).max().orElse(0);
    if (peak == 0) {
      return "";
    }
    String scale = "a bar is " + bytes(width) + ", the highest " + count(peak, "match", "matches");
    StringBuilder chart =
        new StringBuilder(tag("h2", "Matches along the corpus " + tag("small class=quiet", scale)));
    chart.append("\n<svg role=img aria-label=\"Match density\" preserveAspectRatio=none");
    chart.append(" viewBox=\"0 0 " + buckets.length + " " + CHART_HEIGHT + "\">\n");
    for (int i = 0; i < buckets.length; i++) {
      if (buckets[i] > 0) {
        // A lone match stays visible beside a peak of millions.
        long height = Math.max(3, Math.round((double) CHART_HEIGHT * buckets[i] / peak));
        String bar =
            "rect x=" + i + " y=" + (CHART_HEIGHT - height) + " width=.85 height=" + height;
        chart.append(tag(bar, tag("title", number(buckets[i]) + " from " + bytes(i * width))));
      }
    }
    String axis = tag("span", "0") + tag("span", bytes(statistics.length()));
    return chart + "</svg>\n" + tag("p class=\"axis quiet\"", axis) + "\n";
  }

  private String names() {
    String html = request.wantsLabels() ? names("labels", counts.byLabel()) : "";
    // With n-grams, the labels identify the user's patterns, so the n-grams are not listed here.
    return options.has(ScanOptions.NGRAM) ? html : html + names("patterns", counts.byPattern());
  }

  private static String names(String kind, NamedCounts counts) {
    List<String> unmatched =
        counts
            .unmatched()
            .limit(MOST_UNMATCHED)
            .map(name -> tag("li", code(Ellipsis.head(name, LONGEST_UNMATCHED))))
            .toList();
    return top("Top " + kind, counts)
        + section(
            "Unmatched " + kind, "ul class=names", unmatched, counts.size() - counts.matched());
  }

  private static String top(String title, NamedCounts counts) {
    return ranking(
        title,
        counts.top().stream().map(row -> Map.entry(code(row.getKey()), row.getValue())),
        counts.matched());
  }

  private String files() {
    List<FileResult> matching = result.files().stream().filter(file -> file.matches() > 0).toList();
    return ranking(
        "Top files",
        matching.stream()
            .sorted(Comparator.comparingLong(file -> -file.matches()))
            .limit(RunStatistics.TOP)
            .map(file -> Map.entry(code(prefix.drop(file.file().path())), file.matches())),
        matching.size());
  }

  private String parts() {
    boolean hasRecords = options.has(ScanOptions.RECORDS);
    if (!hasRecords && !options.get(ScanOptions.ARCHIVES)) {
      return "";
    }
    return ranking(
        hasRecords ? "Top records" : "Top members",
        statistics.parts().top().stream().map(row -> Map.entry(part(row.part()), row.matches())),
        statistics.parts().matched());
  }

  /** {@code rows} has the HTML of each name with its count, the largest first. */
  private static String ranking(String title, Stream<Map.Entry<String, Long>> rows, long total) {
    List<Map.Entry<String, Long>> ranked = rows.toList();
    List<String> lines = new ArrayList<>();
    for (Map.Entry<String, Long> row : ranked) {
      long percent = Math.round(100.0 * row.getValue() / ranked.get(0).getValue());
      lines.add(
          tag(
              "tr",
              tag("td", row.getKey())
                  + tag("td class=number", number(row.getValue()))
                  + tag("td class=bar", tag("div style=width:" + percent + "%", ""))));
    }
    return section(title, "table", lines, total);
  }

  private String part(FilePart part) {
    String member = part.member().isEmpty() ? "" : "!/" + part.member();
    String name = tag("code", text(prefix.drop(part.path())) + text(member));
    if (options.has(ScanOptions.RECORDS)) {
      name += " · record " + number(part.record());
    }
    String id = part.id();
    return id == null ? name : name + " · " + code(id);
  }

  private String sample(Sample sample) {
    boolean isSequence = options.holdsSequences();
    String before = isSequence ? Ellipsis.tail(sample.before(), FLANKING_BASES) : sample.before();
    String after = isSequence ? Ellipsis.head(sample.after(), FLANKING_BASES) : sample.after();
    String line = text(before) + tag("mark", text(sample.match())) + text(after);
    return tag(
        "li",
        note(place(sample) + labelsOf(sample.pattern()))
            + tag(isSequence ? "code class=bases" : "code", line));
  }

  private String place(Sample sample) {
    StringJoiner place = new StringJoiner(" · ").add(part(sample.part()));
    if (options.holdsSequences()) {
      place.add("position " + number(sample.position()));
      place.add("strand " + (sample.reverse() ? "−" : "+"));
    } else if (!sample.field().isEmpty()) {
      place.add("field " + code(sample.field()));
    }
    if (new Columns(options).exists(Column.LINE)) {
      place.add("line " + number(sample.line()));
    }
    if (!options.has(ScanOptions.RECORDS)) {
      place.add("offset " + number(sample.offset()));
    }
    return place.toString();
  }

  private String labelsOf(int pattern) {
    int all = request.wantsLabels() ? labels.countOf(pattern) : 0;
    int shown = Math.min(all, MOST_LABELS_OF_SAMPLE);
    StringBuilder html = new StringBuilder();
    for (int i = 0; i < shown; i++) {
      html.append(" " + tag("code class=label", text(labels.name(labels.of(pattern, i)))));
    }
    return html + (all > shown ? " and " + number(all - shown) + " more" : "");
  }
}
