package dev.kmpscan.input.record.stream;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.input.FileProgress;
import dev.kmpscan.input.Location;
import dev.kmpscan.input.Split;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.RecordFormat;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.result.Column;
import dev.kmpscan.result.Request;
import dev.kmpscan.result.collector.ResultKind;
import dev.kmpscan.scan.MatchCursor;
import dev.kmpscan.scan.Query;
import dev.kmpscan.scan.SplitScan;
import dev.kmpscan.store.CorpusFile;
import dev.kmpscan.store.ReadListener;
import dev.kmpscan.store.Stores;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.LargeRecord;
import dev.kmpscan.testing.Outcome;
import dev.kmpscan.testing.Programs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Memory grows neither with a record nor with its matches, escapes, lines or values. */
@Tag("tools")
class SmallHeapTest {
  private static final int MATCHES = 1_000_000;

  @Test
  void recordsLargerThanTheHeapAreSearched(@TempDir Path root) throws IOException {
    Path values =
        Bytes.write(
            root.resolve("values"),
            "{\"m\":[" + "{\"k\":\"\"},".repeat(3 * MATCHES) + "\"GATTACA\"],\"id\":\"big\"}");
    Outcome outcome =
        Programs.run(
            Programs.command(
                Programs.JAVA,
                "-Xmx64m",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                SmallHeapTest.class.getName(),
                "JSONL",
                LargeRecord.JSONL.write(root.resolve("json"), MATCHES),
                "FASTA",
                LargeRecord.FASTA.write(root.resolve("fasta"), MATCHES),
                "JSON",
                values));
    assertThat(outcome.lines())
        .containsExactly(
            "1000000 big text 93999906", "1000000 big  97999947", "1 big m[3000000] 0");
  }

  /** For each format and file, prints the number of matches and where the last is. */
  public static void main(String[] args) {
    for (int i = 0; i < args.length; i += 2) {
      Patterns.Builder patterns = new Patterns.Builder();
      patterns.addText(LargeRecord.PATTERN);
      Query query =
          new Query(
              patterns.build(),
              Options.NONE.with(ScanOptions.RECORDS, RecordFormat.valueOf(args[i])));
      MatchCursor cursor =
          new MatchCursor(
              query,
              new Request(
                      query.options(),
                      ResultKind.MATCHES,
                      List.of(Column.ID, Column.POSITION),
                      false,
                      false)
                  .detail());
      CorpusFile file =
          new CorpusFile("file:" + args[i + 1], Path.of(args[i + 1]).toFile().length(), 0);
      Split whole = new Split(file, FileProgress.NONE, 0, file.length(), Long.MAX_VALUE);
      try (SplitScan scan =
          new SplitScan(
              whole, new Stores(new Configuration(false)).open(file, ReadListener.NONE), cursor)) {
        while (scan.next()) {
          assertThat(cursor.location().record).isOne();
        }
        Location last = cursor.location();
        System.out.println(
            scan.result().matches() + " " + last.id + " " + last.field + " " + last.position);
      }
    }
  }
}
