package dev.kmpscan.scan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.input.FileProgress;
import dev.kmpscan.input.Split;
import dev.kmpscan.options.Options;
import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.store.CorpusFile;
import dev.kmpscan.store.ReadListener;
import dev.kmpscan.store.Stores;
import dev.kmpscan.testing.Matching;
import dev.kmpscan.testing.Sample;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/** Scans one file without Spark, at any split and buffer size. */
record Scans(List<Sample.Match> matches, SplitResult totals) {
  private static final Stores STORES = new Stores(new Configuration(false));

  static Scans of(Path file, Query query, MatchDetail detail, long splitSize, int block) {
    MatchCursor cursor = new MatchCursor(query, detail, block);
    List<Sample.Match> matches = new ArrayList<>();
    try (SplitScan scan = open(file, cursor, splitSize)) {
      while (scan.next()) {
        boolean snippet =
            detail.snippet() != MatchDetail.NO_SNIPPET && !query.patterns().isRaw(cursor.pattern());
        matches.add(
            new Sample.Match(
                cursor.location().offset,
                cursor.location().length,
                query.patterns().text(cursor.pattern()),
                cursor.location().lineFeeds + 1,
                cursor.location().characters,
                snippet ? cursor.before() + "[" + cursor.match() + "]" + cursor.after() : ""));
      }
      return new Scans(matches, scan.result());
    }
  }

  static Scans of(Path file, String pattern, Options matching) {
    return of(file, query(pattern, matching), new MatchDetail(true, true, 0), Long.MAX_VALUE, 0);
  }

  static SplitScan open(Path file, MatchCursor cursor, long splitSize) {
    CorpusFile listed = new CorpusFile("file:" + file, file.toFile().length(), 0);
    Split split = new Split(listed, FileProgress.NONE, 0, listed.length(), splitSize);
    return new SplitScan(split, STORES.open(listed, ReadListener.NONE), cursor);
  }

  static Query query(String pattern, Options matching) {
    return new Query(new Patterns.Builder().addText(pattern).build(), matching);
  }

  static Options in(String encoding) {
    return Matching.of(false, false, false, encoding, false);
  }

  List<Integer> offsets() {
    return matches.stream().map(match -> (int) match.offset()).toList();
  }

  /** The cause of the only warning, or null if there is none. */
  String warning() {
    assertThat(totals.warnings()).hasSizeLessThan(2);
    return totals.warnings().isEmpty() ? null : totals.warnings().get(0).cause();
  }
}
