package dev.kmpscan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Outcome;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Lists as they are published, and their labels. */
class PatternFormatsTest extends CommandTestBase {
  private static final List<String> CSV =
      List.of("--pattern-format=csv", "--pattern-field=value", "--label-field=family");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "type,value,family\ndomain,a.example,Ant\nvalue,b.example,Bee\n",
        "\ufefffamily;value\r\nAnt;a.example\r\n;\r\nBee;\"b.example\"",
        "family\tnote\tvalue\nAnt\t\ta.example\nBee\t\"two\nlines, \"\"quoted\"\"\"\tb.example\n",
        "####\n# A feed, by someone #\n#\n# \"value\",\"family\"\n\"a.example\", \"Ant\"\n\"b.example\", \"Bee\"\n# 2 entries",
        "#type,value,family\nvalue,a.example,Ant\ndomain,b.example,Bee\n",
        "sep=;\nOur indicators;;\n\nvalue ; family;\na.example;Ant;\nb.example;Bee;\n"
      })
  void csvIsReadAsFeedsAndSpreadsheetsWriteIt(String feed) {
    Outcome outcome = run(CSV, "-f", file("feed", feed), file("f", "b.example a.example"));
    assertThat(outcome.lines()).containsExactly("f:0:b.example:Bee", "f:10:a.example:Ant");
    assertThat(outcome.err()).doesNotContain("warning");
  }

  @Test
  void aTableThatCannotBeTrustedSaysSo() {
    Path text = file("f", "x");
    assertThat(run(CSV, "-f", file("feed", "type,ioc\nvalue,x\n"), text).complaint(2))
        .isEqualTo("feed: it has no field 'value', only these: type, ioc");
    assertThat(run(CSV, "-f", file("feed", "# id,value\n1,x\n"), text).complaint(2))
        .endsWith("no field 'family', only these: id, value");
    assertThat(run(CSV, "-f", file("feed", "value,family\nx,A\ny,\"B\nz,C\n"), text).complaint(1))
        .isEqualTo("feed: line 3: a quote is never closed");
    assertThat(run(CSV, "-f", file("feed", "value,family\nx,A\n,B\n\ny,z,C\n"), text).err())
        .contains("feed: line 5: its cells do not fit", "feed: empty values were dropped: 1");
    assertThat(
            run(
                    CSV,
                    "-f",
                    file(
                        "feed",
                        new byte[] {
                          'v', 'a', 'l', 'u', 'e', ',', 'f', 'a', 'm', 'i', 'l', 'y', '\n', 'x',
                          '\n', -23, '\n'
                        }),
                    text)
                .complaint(1))
        .startsWith("feed: line 3 is not UTF-8");
  }

  @Test
  void jsonGivesEveryStringAtThePath() {
    Path list =
        file(
            "q.jsonl",
            "{\"m\":[{\"c\":\"a\\nb\"},{\"c\":\"\\u00e9\"}],\"id\":1.50}\n\n{\"id\":null,\"m\":[{\"c\":\"z\"}]}\n");
    List<Object> args =
        List.of("--pattern-format=jsonl", "--label-field=id", "-f", list, file("f", "é a\nb z"));
    assertThat(run("--pattern-field=m[].c", args).lines())
        .containsExactly("f:0:é:1.50", "f:3:a\\nb:1.50", "f:7:z:q.jsonl:3");
    assertThat(run("--pattern-field=c", args).complaint(2)).endsWith("only these: m[].c, id");
    file("q.jsonl", "{\"c\":\"x\"}\n{\"c\":");
    assertThat(run("--pattern-field=c", args).complaint(1))
        .startsWith("q.jsonl: line 2: it is not JSON");
  }

  @Test
  void aSequenceIsOnePatternHoweverItIsWrapped() {
    Path list = file("p.fa", ">one primer\r\nGAT\r\nTA CA\r\n\r\n>two\nTTT\n>three\nGATTACA");
    assertThat(run("--pattern-format=fasta", "-f", list, file("f", "xGATTACA")).lines())
        .containsExactly("f:1:GATTACA:one", "f:1:GATTACA:three");
  }

  @Test
  void tidyingUndoesWhatFeedsDo() {
    String list =
        "# feed\n\u200b a[.]b(.)c{.}d[dot]e\u00a0 # seen\nhXXps[:]//x/#top\nme[at]y\nyou[@]y\n   \n";
    Outcome outcome =
        run("--tidy-patterns", "--count-by=pattern", "-f", file("list", list), file("f", "me@y"));
    assertThat(outcome.lines())
        .containsExactly("a.b.c.d.e:0", "https://x/#top:0", "me@y:1", "you@y:0");
    assertThat(outcome.err()).doesNotContain("warning");
  }

  @Test
  void labelsAreCountedInOrderAndMultiplyOnlyRowsThatShowThem() {
    List<Object> args =
        List.of(
            CSV,
            "-f",
            file("feed", "value,family\nb,Two\nz,None\na,One\na,Two\na,One\n"),
            "--split-size=1",
            file("f", "aab"));
    assertThat(run("--count-by=label", args).lines()).containsExactly("Two:3", "None:0", "One:2");
    assertThat(run("--limit=3", args).lines())
        .containsExactly("f:0:a:Two", "f:0:a:One", "f:1:a:Two");
    assertThat(run("--columns=offset", args).lines()).containsExactly("0", "1", "2");
    assertThat(
            run("--count-by=label", "-ea", "-f", file("dir/list", "\nb\n"), root.resolve("f"))
                .lines())
        .containsExactly("a:2", "list:2:1");
    Dataset<Row> rows =
        session()
            .read()
            .format("kmp")
            .option("patternFile", root + "/feed")
            .option("patternFormat", "csv")
            .option("patternField", "value")
            .option("labelField", "family")
            .load(root + "/f");
    assertThat(rows.count()).isEqualTo(rows.select("label").collectAsList().size()).isEqualTo(5);
  }
}
