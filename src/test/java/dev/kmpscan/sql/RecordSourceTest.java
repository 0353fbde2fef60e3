package dev.kmpscan.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kmpscan.api.KmpScan;
import dev.kmpscan.testing.Bytes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

/** Records through the data source and {@code KmpScan}, against Spark's own readers. */
class RecordSourceTest extends SqlTestBase {
  private static final List<String> PIECES =
      List.of("é", "\\u00e9", "\\\"", "\\n", "n", "\\ud83d\\ude00", "😀", "\\\\");
  private static final String PATTERN = "é\"";

  @Test
  void jsonLinesAndParquetHaveTheMatchesOfTheValuesThatSparkReads() {
    Random random = new Random(1);
    String lines =
        IntStream.range(0, 300)
            .mapToObj(
                id ->
                    "{\"t\":\"%s\",\"n\":%s,\"o\":\"é\\\"\",\"id\":%d}\r\n"
                        .formatted(
                            random
                                .ints(20, 0, PIECES.size())
                                .mapToObj(PIECES::get)
                                .collect(Collectors.joining()),
                            List.of("NaN", "-Infinity", "1e3").get(id % 3),
                            id))
            .collect(Collectors.joining());
    String json = Bytes.write(root.resolve("a.jsonl"), lines).toString();
    String parquet = root + "/table";
    Dataset<Row> records =
        session()
            .read()
            .option("mode", "FAILFAST")
            .schema("t string, n double, o string, id long")
            .json(json);
    records.coalesce(1).write().option("parquet.block.size", 1).parquet(parquet);
    List<String> expected = new ArrayList<>();
    for (Row record : records.collectAsList()) {
      String text = record.getString(0);
      for (int at = text.indexOf(PATTERN); at >= 0; at = text.indexOf(PATTERN, at + 1)) {
        long id = record.getLong(3);
        expected.add((id + 1) + " " + id + " t " + text.codePointCount(0, at));
      }
    }
    assertThat(expected).hasSizeGreaterThan(100);
    Map.of("jsonl", json, "parquet", parquet)
        .forEach(
            (format, path) -> {
              Dataset<Row> rows =
                  source(format).option("field", "t").option("splitSize", 900).load(path);
              assertThat(rows.select("record", "id", "field", "position").collectAsList())
                  .map(row -> row.mkString(" "))
                  .isEqualTo(expected);
              KmpScan scan = KmpScan.of(PATTERN).records(format).field("t").paths(path);
              assertThat(scan.toRdd(jsc()).collect())
                  .map(
                      match ->
                          match.record()
                              + " "
                              + match.id()
                              + " "
                              + match.field()
                              + " "
                              + match.position())
                  .isEqualTo(expected);
              assertThat(scan.count(jsc())).isEqualTo(expected.size());
            });
    assertThatThrownBy(
            () ->
                KmpScan.of("x")
                    .records("parquet")
                    .columns("offset")
                    .paths(parquet)
                    .toDataset(session()))
        .hasMessageContaining("no column offset");
  }

  @Test
  void aMissingIdIsNullAndFaultsReachTheCaller() {
    String good = Bytes.write(root.resolve("good"), "{\"t\":\"é\\\"\"}\n").toString();
    String bad = Bytes.write(root.resolve("bad"), "{}\n".repeat(50) + "{\n").toString();
    assertThat(source("jsonl").load(good).filter("id is null").count()).isOne();
    assertThatThrownBy(() -> source("jsonl").option("field", "u").load(good).count())
        .hasStackTraceContaining("--field u: no record has it");
    assertThatThrownBy(() -> source("jsonl").option("splitSize", 20).load(bad).count())
        .hasStackTraceContaining("bad: line 51: malformed JSON");
  }

  private DataFrameReader source(String format) {
    return session().read().format("kmp").option("pattern", PATTERN).option("records", format);
  }

  @Test
  void aHitJoinsBackToItsRowOfParquetByUriAndRecord() {
    String table = root.resolve("a table").toString();
    session()
        .sql(
            "SELECT * FROM VALUES ('x', 'a b:50%é'), ('cab', 'a b:50%é'), ('ab', 'k') AS t(text, part)")
        .coalesce(1)
        .write()
        .partitionBy("part")
        .parquet(table);
    Dataset<Row> hits = reader().option("records", "parquet").load(table);
    Dataset<Row> rows =
        session()
            .read()
            .parquet(table)
            .selectExpr("*", "_metadata.file_path AS uri", "_metadata.row_index + 1 AS record");
    assertThat(
            show(
                rows.join(hits.select("uri", "record"), new String[] {"uri", "record"})
                    .select("text", "part")))
        .containsExactlyInAnyOrder("cab|a b:50%é", "ab|k");
    assertThat(hits.columns()).doesNotContain("uri");

    session()
        .sql(
            "CREATE OR REPLACE TEMPORARY VIEW hits USING kmp OPTIONS (records 'parquet', pattern 'cab', columns 'uri', path '"
                + table
                + "')");
    assertThat(show(session().sql("SELECT uri FROM hits")))
        .singleElement()
        .asString()
        .contains("/a%20table/part=a%20b%253A50%2525");
  }

  @Test
  void aQueryFailsIfItsScanWasIncompleteAndItAskedForThat() {
    String file = Bytes.write(root.resolve("f"), "[\"ab\"]\n[ab\n").toString();
    DataFrameReader gated = reader().option("failIf", "incomplete");
    assertThat(gated.load(file).count()).isEqualTo(2);
    assertThatThrownBy(
            () -> gated.option("records", "jsonl").option("onError", "skip").load(file).count())
        .hasMessageContainingAll(
            "kmp failIf incomplete: 1 record or member was skipped", "/f: line 2: malformed JSON");
    assertThatThrownBy(() -> gated.option("failIf", "found").load(file))
        .hasMessageContaining("takes only 'incomplete'");
  }
}
