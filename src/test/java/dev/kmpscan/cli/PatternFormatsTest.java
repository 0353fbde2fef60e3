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
        "#separator \\x09\n#fields\tvalue\ttype\tfamily\n#types\tstring\tenum\tstring\na.example\tDOMAIN\tAnt\nb.example\t-\tBee\n",
        "#\tvalue\tfamily\na.example\tAnt\nb.example\tBee\n",
        "#,value,family\n1,a.example,Ant\n2,b.example,Bee\n",
        "VALUE,Family\na.example,Ant\n# an \"odd quote\nb.example,Bee\n#VALUE,Family\n",
        "VALUE,value,family\nx,a.example,Ant\ny,b.example,Bee\n",
        "path,value,family\n\"C:\\dir\\\",a.example,Ant\n\"\\\"\"\",b.example,Bee\n",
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
  void cellsAreSearchedAsTheyWereMeant() {
    assertThat(patternsOf("family,value\n#1 campaign,first.example\n# not, this\n"))
        .containsExactly("first.example");
    assertThat(patternsOf("#family,value\n#1 campaign,first.example\nB,x\n"))
        .containsExactly("first.example", "x");
    assertThat(patternsOf("family,value\nA,\"say \\\"hi\\\"\"\nB,\"a\\\\b,\n\\\"\"\n"))
        .containsExactly("say \"hi\"", "a\\b,\\n\"");
    assertThat(patternsOf("family,value\r\nA,\"a\r\nb\nc\rd\"\r\n"))
        .containsExactly("a\\r\\nb\\nc\\rd");
    assertThat(
            patternsOf(
                "family,value,note\nA,x,\""
                    + "a \"\"note\"\"\n".repeat(200_000)
                    + "\"\nB,y,"
                    + "n".repeat(2 << 20)))
        .containsExactly("x", "y");
  }

  @Test
  void whatStaysAmbiguousInCsvTripsTheGate() {
    for (String feed :
        List.of(
            "family,value\nA,\"say\n\\\"hi\\\" twice\"\n",
            "#columns,value,family\nx,A\n",
            "family,value\r\nA,\"a\r\nb\"\r\n")) {
      Outcome outcome = run(CSV, "--fail-if=incomplete", "-f", file("feed", feed), file("f", "x"));
      assertThat(outcome.exit()).as(feed).isEqualTo(3);
      assertThat(outcome.err()).contains("feed: line 2: ");
    }
  }

  @Test
  void everyNamedFieldIsSearchedAndEachMustBeInSomeFile() {
    Path text = file("f", "why because 4444 80 1");
    List<String> fields =
        List.of("--pattern-field=question", "--pattern-field=answer", "--columns=pattern,label");
    Path csv = file("q.csv", "question,answer\nwhy,because\n");
    assertThat(run(fields, "--pattern-format=csv", "-f", csv, text).lines())
        .containsExactly("why:q.csv:2", "because:q.csv:2");

    List<Object> json =
        List.of("--pattern-format=jsonl", "-f", file("a/test.jsonl", "{\"question\":\"why\"}"));
    Path numbers =
        file("b/test.jsonl", "{\"answer\":4444}\n{\"answer\":[80]}\n{\"answer\":{\"count\":1}}");
    assertThat(run(fields, json, "-f", numbers, text).lines())
        .containsExactly("why:a/test.jsonl:1", "4444:b/test.jsonl:1", "80:b/test.jsonl:2");
    assertThat(run(fields, json, text).complaint(2))
        .isEqualTo("no pattern file has the field 'answer', only these: question");
    assertThat(run(fields, json, "-f", file("c", "{\"x\":\"y\"}"), text).complaint(2))
        .isEqualTo("c: it has no field 'question' or 'answer', only these: x");
  }

  @Test
  void aLabelInAnArrayIsThatOfThePatternsOwnElement() {
    Path list =
        file(
            "l",
            "{\"tags\":[\"t\",\"u\"],\"a\":[{\"type\":\"A\",\"v\":[\"x\"]},{\"v\":[\"y\",\"z\"],\"type\":\"B\"},{\"v\":[\"w\"]}]}");
    List<Object> args =
        List.of(
            "--pattern-format=jsonl",
            "--pattern-field=a[].v",
            "--columns=label",
            "-f",
            list,
            file("f", "xyzw"));
    assertThat(run("--label-field=a[].type", args).lines()).containsExactly("A", "B", "B", "l:1");
    assertThat(run("--label-field=tags[]", args).lines()).containsExactly("t", "t", "t", "t");
  }

  @Test
  void anOptionThatIsGivenTwiceKeepsItsLastValueAndSaysSo() {
    Path text = file("f", "x");
    Outcome outcome =
        run(
            "--format=csv",
            "--format=text",
            "--limit=5",
            "--limit=5",
            "-ex",
            "-ey",
            "--fail-if=incomplete",
            text);
    assertThat(outcome.lines()).containsExactly("f:0:x");
    assertThat(outcome.said("warning: "))
        .containsExactly(
            "--format: was given different values, and only the last one counts: text");
    assertThat(run("--ngram=2", "--ngram=1", "--fail-if=incomplete", "x", text).exit())
        .isEqualTo(3);
  }

  private List<String> patternsOf(String feed) {
    return run(CSV, "--count-by=pattern", "-f", file("feed", feed), file("f", "-")).lines().stream()
        .map(line -> line.replaceFirst(":0$", ""))
        .toList();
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
