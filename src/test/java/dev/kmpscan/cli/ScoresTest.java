package dev.kmpscan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.api.KmpScan;
import dev.kmpscan.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScoresTest extends CommandTestBase {
  private static final List<String> BIGRAMS = List.of("--records=jsonl", "--field=t", "--ngram=2");
  private static final List<String> LABELLED =
      List.of(
          "--pattern-format=jsonl", "--pattern-field=q", "--pattern-field=a", "--label-field=name");

  @Test
  void aPairCountsDistinctNgramsAndCoveredWords() {
    Path text =
        file("f", "{\"t\":\"a b x d e a b\",\"id\":7}\n{\"t\":\"b\"}\n{\"t\":[\"C, d\",\"x\"]}");
    assertThat(
            run(BIGRAMS, "--count-by=pair", "--format=csv", "-f", file("q", "a b c d e\nx"), text)
                .lines())
        .containsExactly(
            "path,record,id,label,ngrams,label_ngrams,coverage",
            "file:f,1,7,q:1,2,4,0.8",
            "file:f,1,7,q:2,1,1,1.0",
            "file:f,3,,q:1,1,4,0.4",
            "file:f,3,,q:2,1,1,1.0");
  }

  @Test
  void aLabelHasTheWordsOfAllItsTextsAndAnNgramCoversEachOfItsPlaces() {
    Path items = file("q", "{\"name\":\"L\",\"q\":\"a b c a b\",\"a\":\"d e f\"}");
    assertThat(
            run(BIGRAMS, LABELLED, "--count-by=pair", "-f", items, file("f", "{\"t\":\"a b\"}"))
                .lines())
        .containsExactly("f:1::L:1:5:0.5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--count-by=pair|f:2::q:1:2:3:0.75",
        "-c|f:3",
        "-l|f",
        "--count-by=record|f:2::3",
        "--count-by=label|q:1:3;q:2:0",
        "--count-by=pattern|a b:2;b c:1;c d:0;b x:0;x y:0;y z:0",
        "--whole|f:{\"t\":\"a b c; a b\"}"
      })
  void theMatchesOfAPairBelowTheCoverageAreIgnored(String result, String rows) {
    Path items = file("q", "a b c d\na b x y z\n");
    file("in/e", "{\"t\":\"a b\"}\n");
    file("in/f", "{\"t\":\"a b\"}\n{\"t\":\"a b c; a b\"}\n{\"t\":\"y z\"}\n");
    Outcome outcome = run(BIGRAMS, "--min-coverage=0.75", result, "-f", items, root.resolve("in"));
    assertThat(String.join(";", outcome.lines()).replace("in/", "")).isEqualTo(rows);
  }

  @Test
  void theGateAndTheSummaryIgnoreThemToo() {
    List<Object> scan =
        List.of(BIGRAMS, "-c", "--fail-if=found", "a b c d", file("f", "{\"t\":\"a b\"}"));
    assertThat(run("--min-coverage=0.51", scan).err()).startsWith("kmpscan: 0 matches;");
    assertThat(run("--min-coverage=0.51", scan).exit()).isZero();
    assertThat(run("--min-coverage=0.5", scan).exit()).isEqualTo(3);
    assertThat(run("--min-coverage=50", scan).complaint(2))
        .contains("'50' is not a share from 0 to 1");
  }

  @Test
  void scoresCannotFollowARunThatLackedSomeNgrams() {
    Path text = file("f", "{\"t\":\"a b c\"}\n");
    Path first = root.resolve("first");
    run(BIGRAMS, "--count-by=pair", "--output", first, "a b", text).lines();
    assertThat(run(BIGRAMS, "--count-by=pair", "--since", first, "a b c", text).complaint(2))
        .endsWith("run once without --since");
  }

  @ParameterizedTest
  @ValueSource(strings = {"12", "1m"})
  void theReportChartsEachListAndRanksNgramsByRecords(String splitSize) throws IOException {
    file("lists/one", "a b c d e\nx y\nq r\n");
    file("lists/<two>", "q s\n");
    Path text = file("f", "{\"t\":\"a b x y x y x y\"}\n{\"t\":\"a b c\"}\n{\"t\":\"a b\"}\n");
    Path page = root.resolve("report.html");
    run(
            BIGRAMS,
            "-c",
            "--min-coverage=0.7",
            "--split-size",
            splitSize,
            "--report",
            page,
            "-f",
            root.resolve("lists"),
            text)
        .lines();

    String html = Files.readString(page);
    assertThat(html.replaceAll("</?(b|code|p)>", "").replace("</td><td class=number>", " "))
        .contains(
            "<h1>3 matches</h1>", "one2 of 3 found, 1 at 0.7 or more", "&lt;two&gt;0 of 1 found")
        .containsSubsequence(
            "often boilerplate",
            "a b 3<",
            "b c 1<",
            "x y 1<",
            "Sample matches",
            "<mark>x y</mark>");
    assertThat(html)
        .contains(
            "<div></div>".repeat(6)
                + "<div>1<i class=below style=height:56px></i></div>"
                + "<div></div>".repeat(2)
                + "<div>1<i style=height:56px></i></div>");
  }

  @Test
  void theSourceAndTheApiGiveThePairs() {
    String text = file("f", "{\"t\":\"a b\"}\n{\"t\":\"a b x d e\",\"id\":\"x\"}").toString();
    Dataset<Row> fromApi =
        KmpScan.of("a b c d e")
            .records("jsonl")
            .ngram(2)
            .minCoverage(0.5)
            .paths(text)
            .countByPair(session());
    assertThat(fromApi.collectAsList())
        .containsExactly(RowFactory.create("file:" + text, 2L, "x", "a b c d e", 2L, 4L, 0.8));

    Dataset<Row> source =
        session()
            .read()
            .format("kmp")
            .options(
                Map.of("pattern", "a b c d e", "records", "jsonl", "ngram", "2", "countBy", "pair"))
            .load(text);
    assertThat(source.schema()).isEqualTo(fromApi.schema());
    assertThat(source.where("coverage > 0.5").collectAsList()).isEqualTo(fromApi.collectAsList());
    assertThat(source.where("ngrams = 1").select("coverage").collectAsList())
        .containsExactly(RowFactory.create(0.4));
    assertThat(source.count()).isEqualTo(2);
  }
}
