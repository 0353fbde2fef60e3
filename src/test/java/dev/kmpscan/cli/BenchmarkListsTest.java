package dev.kmpscan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Outcome;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Lists in the forms that benchmarks are published in. */
class BenchmarkListsTest extends CommandTestBase {
  private static final List<String> BY_LABEL = List.of("--count-by=label");
  private static final List<String> JSON = List.of("--pattern-format=json", "--count-by=label");
  private static final List<String> PARQUET =
      List.of("--pattern-format=parquet", "--count-by=label");
  private static final List<String> NO_HEADER =
      List.of("--pattern-format=csv", "--no-pattern-header");

  @Test
  void aValueOfADocumentIsLabelledByItsPath() {
    Path text = file("f", "one two two");
    Path task =
        file(
            "task.json",
            "{\n \"name\": \"one\",\n \"examples\": [\n  {\"input\": \"one\", \"n\": 7},\n"
                + "  {\"input\":\n   [\"two\", \"six\"]}\n ]\n}\n");
    assertThat(run(JSON, "--pattern-field=examples[].input", "-f", task, text).lines())
        .containsExactly(
            "task.json:examples[0].input:1",
            "task.json:examples[1].input[0]:2",
            "task.json:examples[1].input[1]:0");
    assertThat(
            run(
                    JSON,
                    "--pattern-field=examples[].input",
                    "--label-field=examples[].n",
                    "-f",
                    task,
                    text)
                .lines())
        .startsWith("7:1", "task.json:examples[1].input[0]:2");
    assertThat(
            run(
                    JSON,
                    "--pattern-field=q",
                    "-f",
                    file("a", "[{\"q\":\"six\"},{\"q\":\"two\"}]"),
                    text)
                .lines())
        .containsExactly("a:[0].q:0", "a:[1].q:2");
    assertThat(run(JSON, "--pattern-field=[]", "-f", file("a", "[\"one\"]"), text).lines())
        .containsExactly("a:[0]:1");
    assertThat(
            run(JSON, "--pattern-field=q", "-f", file("a", "{\"q\":\"a\"}\n{\"q\":\"b\"}"), text)
                .complaint(1))
        .isEqualTo("a: line 2: a second document starts: try --pattern-format jsonl");
    assertThat(run(JSON, "--pattern-field=input", "-f", task, text).complaint(2))
        .endsWith("only these: name, examples[].input, examples[].n, examples[].input[]");
  }

  @Test
  void anEmptyKeyIsAStepOfAPath() {
    Path text = file("f", "one two two");
    Path task = file("t", "{\"\":{\"q\":\"one\"},\"q\":\"two\"}");
    assertThat(run(JSON, "--pattern-field=q", "-f", task, text).lines()).containsExactly("t:q:2");
    assertThat(run(JSON, "--pattern-field=.q", "-f", task, text).lines()).containsExactly("t:.q:1");
  }

  @Test
  void aDocumentMayBeOneLineOfAnyLength() {
    String padding = "{\"note\":\"" + "a\ud83d\ude00".repeat(3000) + "\"},";
    Path task = file("t", "{\"e\":[" + padding.repeat(2000) + "{\"q\":\"one\"}]}");
    assertThat(run(JSON, "--pattern-field=e[].q", "-f", task, file("f", "one")).lines())
        .containsExactly("t:e[2000].q:1");
  }

  @Test
  void aRowOfParquetIsLabelledByItsNumber() {
    Path text = file("f", "one two two é");
    Path lists = root.resolve("lists");
    session()
        .sql(
            "SELECT * FROM VALUES ('one', array('six'), 7, X'c3a9'), (NULL, array('two'), 8, NULL)"
                + " AS t(question, choices, n, bytes)")
        .coalesce(1)
        .write()
        .parquet(lists.toString());
    assertThat(
            run(PARQUET, "--pattern-field=question", "--pattern-field=choices", "-f", lists, text)
                .lines())
        .map(line -> line.replaceFirst("part-.*parquet", "part"))
        .containsExactly("part:1:1", "part:2:2");
    assertThat(run(PARQUET, "--pattern-field=bytes", "--label-field=n", "-f", lists, text).lines())
        .containsExactly("7:1");
    assertThat(run(PARQUET, "--pattern-field=q", "-f", lists, text).complaint(2))
        .endsWith("it has no field 'q', only these: question, choices, n, bytes");
    assertThat(
            run(PARQUET, "--pattern-field=question", "--label-field=id", "-f", lists, text)
                .complaint(2))
        .contains("it has no field 'id'");
    assertThat(run(PARQUET, "--pattern-field=q", "-f", text, text).complaint(1))
        .startsWith("f: not Parquet, or cut or damaged");
    assertThat(run("-f", lists, text).complaint(1))
        .endsWith("it is Parquet: try --pattern-format parquet");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"# of a, b; c\",A,1\nd; e; f; g; h,B,2\n\"i\nj\",C,3\n",
        "\ufeff# of a, b; c\tA\t1\r\nd; e; f; g; h\tB\t2\r\n\r\n\"i\nj\"\tC\t3",
        "\"# of a, b; c\";A;1\n\"d; e; f; g; h\";B;2\n\"i\nj\";C;3\n"
      })
  void withoutAHeaderEveryLineIsARow(String table) {
    Path text = file("f", "# of a, b; c d; e; f; g; h i\nj");
    Outcome outcome =
        run(
            NO_HEADER,
            BY_LABEL,
            "--pattern-field=1",
            "--label-field=2",
            "-f",
            file("t", table),
            text);
    assertThat(outcome.lines()).containsExactly("A:1", "B:1", "C:1");
    assertThat(outcome.said("warning: ")).isEmpty();
  }

  @Test
  void withoutAHeaderARowOfAnotherWidthGetsAWarning() {
    Path text = file("f", "a, b, c");
    assertThat(
            run(NO_HEADER, "--pattern-field=1", "-f", file("t", "a, b, c\nd, e\nf\n"), text)
                .lines())
        .containsExactly("f:0:a, b, c");
    Path table = file("t", "x,1\ny,2\na, b,3\n");
    assertThat(run(NO_HEADER, "--pattern-field=1", "-f", table, text).said("warning: "))
        .singleElement()
        .asString()
        .startsWith("t: line 3: it has another number of cells than most rows");
    assertThat(run(NO_HEADER, "--pattern-field=question", "-f", table, text).complaint(2))
        .isEqualTo("t: it has no field 'question', only these: 1, 2");
  }

  @Test
  void aNumberAsAFieldSuggestsThatThereIsNoHeader() {
    List<Object> scan = List.of("--pattern-format=csv", "--pattern-field=1", file("f", "b"), "-f");
    assertThat(run(scan, file("t", "a,1\nb,2\n")).said("warning: "))
        .singleElement()
        .asString()
        .startsWith("t: line 1: is taken for the header");
    assertThat(run(scan, file("t", "a,x\nb,y\n")).complaint(2))
        .endsWith("give --no-pattern-header");
  }
}
