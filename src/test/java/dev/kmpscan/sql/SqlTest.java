package dev.kmpscan.sql;

import static dev.kmpscan.testing.Bytes.write;
import static org.apache.spark.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.kmpscan.testing.ShakyFileSystem;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The data source. */
class SqlTest extends SqlTestBase {
  @Test
  void theSourceOffersEveryPosition() {
    write(root.resolve("a"), "é\nAb");
    write(root.resolve("b"), "x ab");
    Dataset<Row> rows =
        reader().option("IGNORECASE", true).option("snippet", 1).load(root + "/a", root + "/b");
    assertThat(rows.columns())
        .containsExactly(
            "path",
            "offset",
            "global_offset",
            "pattern",
            "length",
            "line",
            "char_offset",
            "before",
            "match",
            "after");
    assertThat(show(rows.drop("path")))
        .containsExactly("3|3|ab|2|2|2|\n|Ab|", "2|7|ab|2|1|2| |ab|");
    assertThat(show(rows.filter("line = 1").select("offset"))).containsExactly("2");
    assertThat(rows.count()).isEqualTo(2);
  }

  @Test
  void onlyTheSelectedColumnsReachTheScan() {
    write(root.resolve("a"), "ab");
    String plan =
        reader().load(root.toString()).select("offset").queryExecution().executedPlan().toString();
    assertThat(plan).contains("offset").doesNotContain("line", "char_offset");
  }

  @Test
  void aQueryReadsTheCorpusOnceAndALimitLess() {
    write(root.resolve("a"), "ab".repeat(5) + "x".repeat(4 << 20));
    Dataset<Row> rows = reader().option("splitSize", "256k").load("shaky:" + root);
    Dataset<Row> other = session().range(100).groupBy(col("id").as("offset")).count();
    assertThat(rows.join(other, "offset").collectAsList()).hasSize(5);
    assertThat(ShakyFileSystem.BYTES_READ.getAndSet(0)).isBetween(4L << 20, 5L << 20);
    assertThat(rows.limit(2).collectAsList()).hasSize(2);
    assertThat(ShakyFileSystem.BYTES_READ.get()).isLessThan(2 << 20);
  }

  @Test
  void aViewSeesTheFilesAsTheyAreAtEachQuery() {
    write(root.resolve("a"), "ushers");
    session()
        .sql(
            "CREATE TEMPORARY VIEW v USING kmp OPTIONS (path '"
                + root
                + "', patterns '[\"he\",\"she\"]', hex '73')");
    assertThat(show(session().sql("SELECT pattern FROM v")))
        .containsExactly("73", "she", "he", "73");
    write(root.resolve("b"), "he");
    assertThat(show(session().sql("SELECT count(*) FROM v"))).containsExactly("5");
  }

  @ParameterizedTest
  @CsvSource({
    "ignorecas, true",
    "ignoreCase, yes",
    "onError, ignore",
    "splitSize, big",
    "snippet, x",
    "encoding, utf-9",
    "columns, lines",
    "patterns, he",
    "limit, -1"
  })
  void aMisspeltOptionOrValueIsAnError(String name, String value) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> reader().option(name, value).load(root.toString()))
        .withMessageContaining(name);
  }

  @Test
  void aScanNeedsAPatternAndAPath() {
    assertThatIllegalArgumentException().isThrownBy(() -> reader().load());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> session().read().format("kmp").load("data"));
  }
}
