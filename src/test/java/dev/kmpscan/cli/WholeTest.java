package dev.kmpscan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.api.KmpScan;
import dev.kmpscan.api.Match;
import dev.kmpscan.input.Extents;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Outcome;
import dev.kmpscan.testing.Programs;
import dev.kmpscan.testing.Splittable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

/** {@code --whole}. Split sizes, codecs and encodings are drawn in the test of all features. */
class WholeTest extends CommandTestBase {
  @Test
  void theTextFormatPrintsWhatGrepDoes() {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder();
    while (text.length() < 3 << 20) {
      text.append(random.nextInt(50) == 0 ? "a\tneedle é needle" : "");
      text.append("x".repeat(random.nextInt(random.nextInt(500) == 0 ? 700_000 : 100)))
          .append(random.nextInt(4) == 0 ? "" : "\n");
    }
    Path log = file("log", text.toString());
    List<String> expected = Programs.run(Programs.command("grep", "-aFn", "needle", log)).lines();
    assertThat(expected).hasSizeGreaterThan(10);
    Path packed = file("log.gz", Splittable.BGZF.pack(Bytes.utf8(text.toString()), 60_000));
    for (Path input : List.of(log, packed)) {
      for (String size : List.of("1g", input == log ? "100k" : "2k")) {
        assertThat(run("--whole", "-n", "--split-size", size, "needle", input).lines())
            .map(line -> line.substring(line.indexOf(':') + 1))
            .isEqualTo(expected);
      }
    }
  }

  @Test
  void aFileThatIsCutKeepsTheLinesBeforeTheFault() {
    byte[] stored = Splittable.BGZF.pack(Bytes.utf8("a long line\n".repeat(40)), 50);
    Path cut = file("cut.gz", Arrays.copyOf(stored, stored.length / 2));
    List<Object> scan = List.of("--whole", "-n", "--on-error=skip", "a", cut);
    List<String> expected = run(scan).lines();
    assertThat(expected).hasSizeBetween(10, 30).startsWith("cut.gz:1:a long line");
    for (int size = 20; size < 300; size += 37) {
      assertThat(run("--split-size=" + size, scan).lines()).isEqualTo(expected);
    }
  }

  @Test
  void aLineStaysTextInEveryFormat() {
    Path log = file("log", "=b \033[2J \"a\" b\r\nnone\n");
    List<Object> scan = List.of("--whole", "-e", "a", "-e", "b", log);
    assertThat(run(scan).lines()).containsExactly("log:=b \\x1b[2J \"a\" b");
    assertThat(run("--format=csv", scan).lines())
        .containsExactly(
            "path,line,labels,text",
            "file:log,1,\"[\"\"b\"\",\"\"a\"\"]\",\"'=b \033[2J \"\"a\"\" b\"");
    assertThat(run("--format=jsonl", scan).lines())
        .containsExactly(
            "{\"path\":\"file:log\",\"line\":1,\"labels\":[\"b\",\"a\"],\"text\":\"=b \\u001b[2J \\\"a\\\" b\"}");
  }

  @Test
  void aVeryLongLineIsCutWithAWarningAndStoredBesideAReport() throws IOException {
    String longest = "a" + "x".repeat(Extents.LONGEST_TEXT - 1);
    file("in/cut", longest + "x".repeat(100) + "b\nb\n");
    file("in/fits", longest + "\r\n");
    Path out = root.resolve("out");
    Outcome outcome =
        run(
            "--whole",
            "--output",
            out,
            "--report",
            root.resolve("r.html"),
            "-e",
            "a",
            "-e",
            "b",
            root.resolve("in"));
    assertThat(outcome.said("warning: "))
        .singleElement()
        .asString()
        .startsWith("file:in/cut: has a line or a record of over 16 MiB");
    assertThat(
            session()
                .read()
                .parquet(out.toString())
                .selectExpr("line", "concat_ws('+', labels)", "length(text)")
                .collectAsList())
        .map(Row::toString)
        .containsExactlyInAnyOrder("[1,a+b,16777216]", "[2,b,1]", "[1,a,16777216]");
    assertThat(summaryOf(out).get("matches").asInt()).isEqualTo(4);
    assertThat(root.resolve("r.html")).content().hasSizeLessThan(100_000).contains("<mark>");
  }

  @Test
  void aRowOfParquetIsJsonWithAllItsColumns() {
    session()
        .sql(
            "SELECT id, concat('row ', id) text, CAST(NULL AS INT) none, 1.50 price, DATE'2026-01-31' day, TIMESTAMP'2026-01-31 06:00:00Z' at,"
                + " double('NaN') nan, X'00ff' bytes, array('a', NULL) list, map(1, named_struct('b', true)) map FROM range(0, 30, 1, 1)")
        .write()
        .parquet(root + "/table");
    String rest =
        ",\"none\":null,\"price\":1.50,\"day\":\"2026-01-31\",\"at\":\"2026-01-31T06:00:00Z\",\"nan\":\"NaN\",\"bytes\":\"AP8=\",\"list\":[\"a\",null],\"map\":{\"1\":{\"b\":true}}}";
    assertThat(
            run(
                    "--whole",
                    "--records=parquet",
                    "--field=text",
                    "--columns=record,text",
                    "-e",
                    "w 7",
                    "-e",
                    "7",
                    root + "/table")
                .lines())
        .isEqualTo(
            Stream.of(7, 17, 27)
                .map(id -> id + 1 + ":{\"id\":" + id + ",\"text\":\"row " + id + "\"" + rest)
                .toList());
  }

  @Test
  void theApiAndTheDataSourceGiveWholeRecordsOfIndicators() {
    String event = "{\"id\":\"e2\", \"from\":\"192.0.2.8\"}";
    String trail =
        file("trail.json", "{\"Records\":[{\"from\":\"192.0.2.200\"},\n" + event + "]}").toString();
    KmpScan scan =
        KmpScan.of("192.0.2.0/25")
            .paths(trail)
            .indicators()
            .records("json")
            .recordPath("Records[]")
            .whole();
    Match match = scan.toRdd(jsc()).first();
    assertThat(List.of(match.record(), match.id(), match.labels(), match.text()))
        .isEqualTo(List.of(2L, "e2", List.of("192.0.2.0/25"), event));
    assertThat(scan.count(jsc())).isEqualTo(1);
    Dataset<Row> source =
        session()
            .read()
            .format("kmp")
            .options(
                Map.of(
                    "pattern",
                    "192.0.2.0/25",
                    "indicators",
                    "true",
                    "records",
                    "json",
                    "recordPath",
                    "Records[]",
                    "whole",
                    "true"))
            .load(trail);
    assertThat(source.columns()).containsExactly("path", "record", "id", "labels", "text");
    assertThat(source.where("labels IS NOT NULL AND text LIKE '%e2%'").collectAsList())
        .isEqualTo(scan.toDataset(session()).collectAsList());
    assertThat(source.count()).isEqualTo(1);
  }

  @Test
  void columnsOfMatchesAndOfWholeLinesDoNotMix() {
    assertThat(runWithoutSpark("--whole", "--columns=offset", "a", root).complaint(2))
        .contains("with --whole");
    assertThat(runWithoutSpark("--columns=text", "a", root).complaint(2)).contains("only --whole");
  }
}
