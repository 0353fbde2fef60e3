package dev.kmpscan.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kmpscan.api.KmpFunctions;
import dev.kmpscan.api.KmpMatcher;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The column functions, through Spark SQL. */
class FunctionsTest extends SqlTestBase {
  private static final String ROWS =
      """
      FROM VALUES ('\ud83d\ude00éaaa', 'aa'), ('abc', 'c'), ('abc', 'x'), ('abc', ''), ('', 'a'),
        (NULL, 'a'), ('a', NULL), ('\ufeffa', 'a') AS rows(t, p)
      """;

  @BeforeEach
  void addTheFunctions() {
    session().sql("SET spark.sql.catalog.kmp=dev.kmpscan.api.KmpCatalog");
    KmpFunctions.register(session());
  }

  @ParameterizedTest
  @CsvSource({"kmp., CODEGEN_ONLY", "kmp., NO_CODEGEN", "kmp_, CODEGEN_ONLY"})
  void functionsTakeAPatternPerRow(String prefix, String mode) {
    SparkSession own = session().cloneSession();
    own.conf().set("spark.sql.codegen.factoryMode", mode);
    own.conf().set("spark.sql.codegen.wholeStage", mode.equals("CODEGEN_ONLY"));
    own.conf().set("spark.sql.codegen.fallback", false);
    // Otherwise the driver would work the answers out while it plans.
    own.conf()
        .set(
            "spark.sql.optimizer.excludedRules",
            "org.apache.spark.sql.catalyst.optimizer.ConvertToLocalRelation");
    String calls = "to_json(%1$spositions(t, p)), %1$scount(t, p), %1$scontains(t, p) ";

    assertThat(show(own.sql("SELECT " + calls.formatted(prefix) + ROWS)))
        .containsExactly(
            "[2,3]|2|true",
            "[2]|1|true",
            "[]|0|false",
            "[]|0|false",
            "[]|0|false",
            "null|null|null",
            "null|null|null",
            "[1]|1|true");
  }

  @ParameterizedTest
  @ValueSource(strings = {"kmp.", "kmp_"})
  void otherTypesAreCastAndBinariesAreSearchedAsBytes(String prefix) {
    String calls =
        """
        %1$scontains('port 443', 443), %1$scount(1.50, 0.0000001), %1$scount(DATE'2020-02-02', 2),
        to_json(%1$spositions(X'c3a9ff61c3a9', 'é')), to_json(%1$spositions(X'c3a9ff00ff', X'ff')),
        to_json(%1$spositions('éaé', X'c3a9')), %1$scount(NULL, NULL)
        """;

    assertThat(answer(calls.formatted(prefix))).isEqualTo("true|0|4|[0,4]|[2,4]|[0,2]|null");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          matches('ushers', array('hers', 'he', NULL, '', 'she', 'he')) | [{1, she}, {2, he}, {2, hers}]
          matches('é é', array('é'))                                    | [{0, é}, {2, é}]
          matches('a', array())                                         | []
          matches('a', NULL)                                            | null
          matches(NULL, array('a'))                                     | null
          matches('port 443', array(80, 443))                           | [{5, 443}]
          matches(X'c3a9ff00', array(X'ff', X'ff00')).position          | [2, 2]
          matches('ééA', array('É', 'éa'), 'ignoreCase')                | [{0, É}, {1, É}, {1, éa}]
          matches(X'ff41', array('a', string(X'ff')), 'ignoreCase').position | [0, 1]
          positions('Cat cats CAT', 'cat', 'IGNORECASE, word')          | [0, 9]
          positions('é Moor it,  TWICE', 'moor it twice', 'loose')      | [2]
          positions(X'ff61006200', 'ab', 'wide')                        | [1]
          positions(string(X'61e282ff62'), 'b')                         | [3]
          count('cafe\u0301 café', 'café', 'normalize')                | 2
          COUNT('aA', X'61', 'ignoreCase')                              | 1
          count('a', 'a', '')                                           | 1
          count('a', '', 'word')                                        | 0
          contains('a', 'a', NULL)                                      | null
          contains('ushers', array('x', NULL, '', 'hers'))              | true
          contains('ushers', array('x', NULL, ''))                      | false
          contains('[a]', array())                                      | false
          contains('a', CAST(NULL AS array<string>))                    | null
          contains('a Cat', array('ca', 'CAT'), 'ignoreCase,word')      | true
          contains(X'00ff', array(X'fe', X'ff'))                        | true
          count('ushers', array('hers', 'he', 'she', 'he'))             | 3
          count('port 443', array(4, 443))                              | 3
          count('aA', array(X'61'), 'ignoreCase')                       | 1
          count(NULL, array('a'))                                       | null
          """)
  void aCallGives(String call, String expected) {
    assertThat(answer("string(kmp." + call + ")")).isEqualTo(expected);
  }

  @Test
  void binaryPatternsComeBackAsBinaries() {
    assertThat(
            answer("typeof(m), hex(m) FROM (SELECT kmp.matches(X'ff', array(X'ff'))[0].pattern m)"))
        .isEqualTo("binary|FF");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          kmp.count('a')                  | count(text, pattern or patterns[, options])
          kmp.positions('a', array('a'))  | matches takes an array
          kmp.matches('a', 'a')           | ARRAY<STRING>
          kmp.count('a', 'a', 'words')    | no option 'words': choose from ignoreCase, word
          kmp.find('a', 'a')              | find
          kmp_count(current_timestamp, 1) | cast it to a string
          """)
  void aWrongCallSaysWhy(String call, String complaint) {
    assertThatThrownBy(() -> answer(call)).hasStackTraceContaining(complaint);
  }

  @Test
  void aCaseThatTakesNoBranchIsNull() {
    String calls =
        """
        kmp.contains(CASE WHEN id = 0 THEN string(id) END, '0'),
        kmp.count('aa', CASE WHEN id = 0 THEN 'a' END),
        kmp.matches('a', CASE WHEN id = 0 THEN array('a') END)[0].position
        """;

    assertThat(show(session().sql("SELECT " + calls + " FROM range(0, 2, 1, 1)")))
        .containsExactly("true|2|0", "null|null|null");
  }

  @Test
  void argumentsThatCannotBeNullStayInGeneratedCode() {
    String calls =
        """
        kmp.contains(id, 1), kmp.count(id, 1, 'word'), kmp.positions(id, 1)[0],
        size(kmp.matches(id, array(1, 2))), size(kmp.matches(id, array(1, 12), 'word')),
        kmp.contains(id, array(2, 3)), kmp.count(id, array(1, 12), 'word')
        """;
    Dataset<Row> answers = session().sql("SELECT " + calls + " FROM range(12, 13)");

    assertThat(answers.queryExecution().executedPlan().toString()).startsWith("*(1) Project");
    assertThat(show(answers)).containsExactly("true|0|0|2|1|true|1");
  }

  @Test
  void eachRowMayHaveItsOwnArray() {
    String calls = "kmp.contains('0 1 1', array(id, 7)), kmp.count('0 1 1', array(id, 7))";

    assertThat(show(session().sql("SELECT " + calls + " FROM range(0, 3, 1, 1)")))
        .containsExactly("true|1", "true|2", "false|0");
  }

  @Test
  void aCallCanBeGroupedBy() {
    String query = "SELECT kmp.contains(t, 'a'), count(*) %s GROUP BY kmp.contains(t, 'a')";

    assertThat(show(session().sql(query.formatted(ROWS))))
        .containsExactlyInAnyOrder("true|6", "false|1", "null|1");
  }

  @Test
  void theCatalogListsItsFunctions() {
    assertThat(show(session().sql("SHOW FUNCTIONS IN kmp")))
        .contains("kmp.positions", "kmp.count", "kmp.contains", "kmp.matches");
  }

  /** Parquet's reader reuses its memory from batch to batch, and here that is off the heap. */
  @Test
  void patternsAndTextsMayComeFromColumnVectors() {
    String table = root.resolve("table").toString();
    session()
        .sql(
            "SELECT concat('é', id, '-') t, concat(id, '-') p, array(string(id), '-') ps FROM range(50)")
        .write()
        .parquet(table);
    SparkSession own = session().cloneSession();
    own.conf().set("spark.sql.columnVector.offheap.enabled", true);
    own.conf().set("spark.sql.parquet.columnarReaderBatchSize", 1);

    Dataset<Row> right =
        own.read()
            .parquet(table)
            .where(
                "kmp.positions(t, p) = array(1) AND kmp.positions(t, p, 'ignoreCase') = array(1)")
            .where("kmp.matches(t, ps).pattern = ps");

    assertThat(right.count()).isEqualTo(50);
  }

  @Test
  void aBroadcastListGivesEveryMatch() {
    session()
        .udf()
        .register(
            "listed",
            KmpFunctions.matches(session(), List.of("É", "", "éa"), KmpMatcher.Option.IGNORE_CASE));
    session().udf().register("none", KmpFunctions.matches(session(), List.of("")));
    String calls =
        "to_json(listed(t).position), to_json(listed(binary(t)).position), size(none(t))";

    assertThat(show(session().sql("SELECT " + calls + " FROM VALUES ('ééA'), (NULL) AS rows(t)")))
        .containsExactly("[0,1,1]|[0,2,2]|0", "null|null|-1");
  }

  private String answer(String calls) {
    return session().sql("SELECT " + calls).first().mkString("|");
  }
}
