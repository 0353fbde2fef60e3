package dev.kmpscan.sql;

import static dev.kmpscan.testing.Bytes.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kmpscan.api.KmpScan;
import dev.kmpscan.api.KmpSessionCatalog;
import dev.kmpscan.result.Column;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.ShakyFileSystem;
import dev.kmpscan.testing.Warned;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.execution.SQLExecution;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The data source does no more than a query needs, and keeps nothing afterwards. */
class SourceQueriesTest extends SqlTestBase {
  private static final byte[] DAMAGED = {0x1f, (byte) 0x8b, 8};

  @Test
  void planningTouchesNoFileButSaysWhatWillBeScanned() {
    write(root.resolve("a.gz"), DAMAGED);
    Dataset<Row> rows = reader().option("patterns", "[\"c\", \"d\"]").load("shaky:" + root);
    int lastRdd = jsc().emptyRDD().id();

    String plan = rows.join(rows.groupBy("path").count(), "path").queryExecution().toString();

    assertThat(plan).contains("Paths: [shaky:" + root + "], Patterns: 3");
    assertThat(ShakyFileSystem.OPENED).isEmpty();
    assertThat(jsc().emptyRDD().id()).isEqualTo(lastRdd + 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          path = 'ROOT/b.log'                                   | b.log
          path LIKE '%.log'                                     | b.log d.log
          path LIKE 'ROOT/d%log' AND offset < 5                 | d.log
          path NOT LIKE '%.g%' AND path > 'ROOT/b.log'          | d.log
          path IN ('ROOT/b.log', 'x') OR (path LIKE '%d.log' AND line = 1) | b.log d.log
          """)
  void aFilterOnThePathKeepsOtherFilesShut(String filter, String opened) {
    writeFourFiles();
    String base = "shaky:" + root;
    String condition = filter.replace("ROOT", base);

    long rows = reader().load(base).where(condition).count();

    assertThat(Set.copyOf(ShakyFileSystem.OPENED)).containsExactlyInAnyOrder(opened.split(" "));
    assertThat(rows).isEqualTo(opened.split(" ").length);
  }

  @Test
  void globalOffsetsAndATablesOwnLimitNeedTheEarlierFilesOnly() {
    writeFourFiles();
    write(root.resolve("a.gz"), Bytes.gzip("ab ab"));
    String second = "path LIKE '%b.log'";

    assertThat(show(reader().load(root.toString()).where(second).select("global_offset").limit(1)))
        .containsExactly("6");
    assertThat(reader().option("limit", 2).load(root.toString()).where(second).count()).isZero();
  }

  @Test
  void aFieldThatOnlyUnopenedFilesHaveIsAWarning() {
    write(root.resolve("a"), "{\"t\":\"ab\"}");
    write(root.resolve("b"), "{\"u\":\"ab\"}");
    Dataset<Row> rows =
        reader().option("records", "jsonl").option("field", "t").load(root.toString());

    assertThat(Warned.during(() -> assertThat(rows.where("path LIKE '%b'").count()).isZero()))
        .contains("no record that was read has it");
  }

  @Test
  void filtersGiveWhatSparkWouldMakeOfThem() {
    write(root.resolve("a"), "{\"t\":\"ab\",\"id\":\"\uff21\"}\n{\"t\":\"cab c\"}");
    write(root.resolve("b"), "{\"t\":\" ab\",\"id\":\"\ud83d\ude00\"}\n{\"t\":\"c\",\"id\":\"x\"}");
    Dataset<Row> table =
        reader().option("patterns", "[\"c\"]").option("records", "jsonl").load(root.toString());
    Dataset<Row> copy = session().createDataFrame(table.collectAsList(), table.schema());
    List<String> filters =
        List.of(
            "id > '\uff21' OR length = 1 AND position >= 4",
            "NOT (id = 'x' OR position < 1)",
            "NOT (id LIKE 'x%' AND record <= 1)",
            "NOT (id <=> 'x') AND pattern LIKE '%c%'",
            "id IS NULL AND NOT path LIKE '%b' OR position IN (1, 7)",
            "id NOT IN ('x', 'y') OR NOT (id IS NOT NULL OR position = 0)",
            "id NOT IN ('x', NULL) OR position = 4",
            "path RLIKE 'b$' AND position % 2 = 0");

    for (String filter : filters) {
      assertThat(show(table.where(filter).select("path", "offset")))
          .as(filter)
          .isNotEmpty()
          .isEqualTo(show(copy.where(filter).select("path", "offset")));
    }
  }

  @Test
  void aLimitStopsEarlyBehindAFilterToo() {
    write(root.resolve("a"), ("ab" + "x".repeat((256 << 10) - 2)).repeat(32));
    Dataset<Row> rows = reader().option("splitSize", "256k").load("shaky:" + root);

    assertThat(show(rows.where("offset > 1000000").select("offset").limit(3)))
        .containsExactly("1048576", "1310720", "1572864");
    assertThat(ShakyFileSystem.BYTES_READ.get()).isLessThan(7 << 20);
  }

  @Test
  @Timeout(60)
  void aFinishedQueryKeepsNoBlocksAndCanRunAgain() throws InterruptedException {
    write(root.resolve("a"), "ab ab");
    Dataset<Row> rows = reader().load(root.toString()).select("offset");
    int before = jsc().emptyRDD().id();

    assertThat(show(rows)).containsExactly("0", "3");
    while (jsc().getPersistentRDDs().keySet().stream().anyMatch(id -> id > before)) {
      Thread.sleep(10);
    }
    assertThat(show(rows)).containsExactly("0", "3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"MERGE", "BROADCAST"})
  void aViewThatIsJoinedToItselfIsScannedOnce(String join) {
    write(root.resolve("a"), "ab ab" + "x".repeat(1 << 20));
    reader().load("shaky:" + root).createOrReplaceTempView("log");
    String query =
        "WITH h AS (SELECT offset FROM log) SELECT /*+ %s(a) */ offset FROM h a JOIN h b USING (offset)";

    assertThat(show(session().sql(query.formatted(join)))).containsExactlyInAnyOrder("0", "3");
    assertThat(ShakyFileSystem.BYTES_READ.get()).isLessThan(3 << 19);
  }

  @Test
  void readsOfOtherColumnsSeeAGrowingLogAtTheSameLength() {
    Path log = write(root.resolve("a"), "ab ab");
    KmpTable table = KmpTable.of(Map.of("path", root.toString(), "pattern", "ab"));
    session().range(1).count();
    List<Long> counts = new ArrayList<>();
    List<Batch> reads = new ArrayList<>();
    // The property is how Spark tells a source which query it is part of.
    jsc().setLocalProperty(SQLExecution.EXECUTION_ID_KEY(), "1000000");
    try {
      for (Column column : List.of(Column.OFFSET, Column.LINE)) {
        KmpScanBuilder builder =
            (KmpScanBuilder) table.newScanBuilder(CaseInsensitiveStringMap.empty());
        builder.pruneColumns(SqlRows.schema(List.of(column)));
        Batch read = builder.build().toBatch();
        reads.add(read);
        counts.add(((StoredRows) read.createReaderFactory()).rows().count());
        write(log, "ab ab ab");
      }
    } finally {
      jsc().setLocalProperty(SQLExecution.EXECUTION_ID_KEY(), null);
    }

    assertThat(reads).doesNotHaveDuplicates();
    assertThat(counts).containsExactly(2L, 2L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"TABLE", "TEMPORARY VIEW"})
  void whatIsCachedIsNotScannedAgain(String kind) {
    Path log = write(root.resolve("a"), "ab ab");
    SparkSession own = session().newSession();
    own.conf().set("spark.sql.catalog.spark_catalog", KmpSessionCatalog.class.getName());
    own.sql("CREATE %s kept USING kmp OPTIONS (path '%s', pattern 'ab')".formatted(kind, root));
    String join = "WITH h AS (SELECT offset FROM kept) SELECT * FROM h a JOIN h b USING (offset)";
    try {
      own.sql("CACHE TABLE kept");
      write(log, "ab ab ab");

      assertThat(own.sql(join).count()).isEqualTo(2);
      own.sql("UNCACHE TABLE kept");
      assertThat(own.sql(join).count()).isEqualTo(3);
    } finally {
      own.sql("DROP " + kind.replace("TEMPORARY ", "") + " kept");
    }
  }

  @Test
  void aNewDataFrameDoesNotGetTheRowsOfACachedOne() {
    Path log = write(root.resolve("a"), "ab");
    Dataset<Row> cached = reader().load(root.toString()).cache();
    assertThat(cached.count()).isEqualTo(1);
    write(log, "ab ab");

    assertThat(reader().load(root.toString()).count()).isEqualTo(2);
    cached.unpersist();
  }

  @Test
  void rowsThatAreFetchedAfterTheirQueryAreNotScannedAgain() {
    write(root.resolve("a"), "ab ab");
    Iterator<Row> rows = reader().load("shaky:" + root).toLocalIterator();
    ShakyFileSystem.reset();
    // A later query's end is heard after this one's.
    session().range(1).count();

    assertThat(rows).toIterable().hasSize(2);
    assertThat(ShakyFileSystem.OPENED).isEmpty();
  }

  @Test
  void eachReadHasItsOwnHadoopSettingsOverTheSessions() {
    write(root.resolve("one/a"), "ab");
    write(root.resolve("two/a"), "ab ab");
    write(root.resolve("three/a"), "ab ab ab");
    String link = "fs.viewfs.mounttable.own.link./in";
    String path = "viewfs://own/in";
    SparkSession own = session().newSession();
    own.conf().set(link, "file:" + root + "/one");
    Supplier<DataFrameReader> reader = () -> own.read().format("kmp").option("pattern", "ab");

    assertThat(reader.get().load(path).count()).isEqualTo(1);
    assertThat(reader.get().option(link, "file:" + root + "/two").load(path).count()).isEqualTo(2);
    assertThat(reader.get().option(link, "file:" + root + "/three").load(path).count())
        .isEqualTo(3);
    assertThat(KmpScan.of("ab").paths(path).toDataset(own).count()).isEqualTo(1);
  }

  @Test
  void aListAsThePatternGetsAWarning() {
    write(root.resolve("a"), "a [b]");

    assertThat(Warned.during(reader().option("pattern", "['a', 'b']").load(root.toString())::count))
        .contains("the option patterns");
    assertThat(Warned.during(reader().option("pattern", "[b]").load(root.toString())::count))
        .isEmpty();
  }

  @Test
  void aTableIsQueriedAndDroppedWhateverItsOptions() {
    Path file = write(root.resolve("a b/c"), "ab AB");
    SparkSession own = session().newSession();
    own.conf().set("spark.sql.catalog.spark_catalog", KmpSessionCatalog.class.getName());
    String create =
        "CREATE TABLE %s USING kmp OPTIONS (path '%s', pattern 'ab', %s true) COMMENT 'c'";
    own.sql(create.formatted("good", file.getParent(), "ignoreCase"));
    own.sql(create.formatted("bad", file.getParent(), "ignorecas"));

    assertThat(show(own.sql("SELECT offset FROM good"))).containsExactly("0", "3");
    assertThat(own.read().option("ignorecase", false).table("good").count()).isEqualTo(1);
    assertThatThrownBy(() -> own.table("bad").count())
        .hasMessageContaining("no option 'ignorecas'");
    own.sql("DROP TABLE good");
    own.sql("DROP TABLE bad");
    assertThat(own.sql("SHOW TABLES").count()).isZero();
    assertThat(file).exists();
  }

  @ParameterizedTest
  @ValueSource(strings = {"null", "[\"ab\", null]", "ab,b"})
  void aListThatIsNotOfStringsIsRefusedByName(String json) {
    assertThatThrownBy(
            () -> session().read().format("kmp").option("patterns", json).load("data").count())
        .hasMessageContaining("kmp option patterns: it takes a JSON array of strings");
  }

  private void writeFourFiles() {
    write(root.resolve("a.gz"), DAMAGED);
    write(root.resolve("b.log"), " ab");
    write(root.resolve("c.gz"), DAMAGED);
    write(root.resolve("d.log"), "ab");
  }
}
