package dev.kmpscan.output;

import static dev.kmpscan.format.Amounts.number;
import static dev.kmpscan.output.Html.code;
import static dev.kmpscan.output.Html.note;
import static dev.kmpscan.output.Html.section;
import static dev.kmpscan.output.Html.tag;

import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The section of the report that shows, for each list, how well its items are covered. */
final class CoverageChart {
  private static final int MOST_LISTS = 60;
  private static final int BINS = 10;
  private static final int HEIGHT = 56;

  /** The best coverage of each item that was found, and how many items the list has. */
  private record Found(String list, List<Double> coverages, int items) {}

  private final double minCoverage;

  CoverageChart(Options options) {
    minCoverage = options.find(ScanOptions.MIN_COVERAGE).orElse(0.0);
  }

  String html(Map<String, List<Double>> coveragesByList) {
    List<String> charts =
        coveragesByList.entrySet().stream()
            .map(
                list ->
                    new Found(
                        list.getKey(),
                        list.getValue().stream().filter(best -> best > 0).toList(),
                        list.getValue().size()))
            .sorted(Comparator.comparingInt(found -> -found.coverages.size()))
            .limit(MOST_LISTS)
            .map(this::figure)
            .toList();
    String legend =
        "The bars count items by their coverage in the record that has most of them."
            + (minCoverage > 0 ? " Grey items are below " + code("--min-coverage") + "." : "");
    return section("Items found in each list", "div class=lists", charts, coveragesByList.size())
        + note(legend);
  }

  private String figure(Found found) {
    String caption =
        tag("b", number(found.coverages.size())) + " of " + number(found.items) + " found";
    if (minCoverage > 0) {
      long reaching = found.coverages.stream().filter(best -> best >= minCoverage).count();
      caption += ", " + tag("b", number(reaching)) + " at " + minCoverage + " or more";
    }
    return tag(
        "figure",
        tag("figcaption", code(found.list) + tag("p", caption))
            + (found.coverages.isEmpty() ? "" : histogram(found.coverages)));
  }

  private String histogram(List<Double> coverages) {
    long[] below = new long[BINS];
    long[] reaching = new long[BINS];
    for (double best : coverages) {
      (best < minCoverage ? below : reaching)[Math.min(BINS - 1, (int) (best * BINS))]++;
    }
    long peak =
        IntStream.range(0, BINS).mapToLong(bin -> below[bin] + reaching[bin]).max().orElseThrow();
    StringBuilder bins = new StringBuilder();
    for (int bin = 0; bin < BINS; bin++) {
      long items = below[bin] + reaching[bin];
      bins.append(
          tag(
              "div",
              (items == 0 ? "" : number(items))
                  + bar("i", reaching[bin], peak)
                  + bar("i class=below", below[bin], peak)));
    }
    return tag("div class=bins", bins.toString())
        + tag(
            "p class=\"axis quiet\"",
            tag("span", "0") + tag("span", "coverage 0.5") + tag("span", "1"));
  }

  private static String bar(String opening, long items, long peak) {
    return items == 0
        ? ""
        : tag(opening + " style=height:" + Math.max(2, HEIGHT * items / peak) + "px", "");
  }
}
