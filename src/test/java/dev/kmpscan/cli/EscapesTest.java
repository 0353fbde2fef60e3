package dev.kmpscan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Archives;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Escapes that hide a pattern get one warning, wherever they lie and however the file is split. */
class EscapesTest extends CommandTestBase {
  private static final String CAFE = "caf\\u00e9";

  /**
   * A file of many {@code filler} lines and one {@code line}, and what following the advice adds.
   */
  private record Case(
      String name, String filler, String line, String pattern, String cause, String... advice) {
    @Override
    public String toString() {
      return name;
    }
  }

  static List<Case> cases() {
    String json = "{\"t\":\"x\"}\n";
    String log = "May  1 12:00:00 host app[7]: ";
    return List.of(
        new Case(
            "json", json, "{\"t\":\"" + CAFE + "\"}\n", "café", "JSON, whose", "--records=jsonl"),
        new Case(
            "quote",
            json,
            "{\"t\":\"said \\\"hi\\\"\"}\n",
            "said \"hi\"",
            "JSON, whose",
            "--records=jsonl"),
        new Case("go", json, "{\"t\":\"a\\u0026b\"}\n", "a&b", "JSON, whose", "--records=jsonl"),
        new Case(
            "nested",
            "{\"log\":\"{\\\"t\\\":1}\"}\n",
            "{\"log\":\"{\\\"t\\\":\\\"caf\\\\u00e9\\\"}\"}\n",
            "café",
            "more JSON in its strings",
            "--records=jsonl",
            "-e" + CAFE),
        new Case(
            "syslog",
            log + "started\n" + log + json,
            log + "{\"t\":\"" + CAFE + "\"}\n",
            "café",
            "JSON inside its lines",
            "-e" + CAFE),
        new Case(
            "doubled",
            "1,\"\",x\n",
            "2,\"he said \"\"hi\"\"\",y\n",
            "said \"hi\"",
            "CSV",
            "-esaid \"\"hi\"\""),
        new Case(
            "part-0.csv",
            "1,x\n",
            "2,\"he said \\\"hi\\\"\"\n",
            "said \"hi\"",
            "CSV",
            "-esaid \\\"hi\\\""),
        new Case(
            "cell",
            "1,x\n",
            "2,\"{\"\"t\"\":\"\"" + CAFE + "\"\"}\"\n",
            "café",
            "CSV",
            "-e" + CAFE));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void anEscapeIsWarnedOfAndTheAdviceFindsTheMatch(Case test) {
    for (int fillers : new int[] {1, 1500}) {
      Path file = file(test.name(), test.filler().repeat(fillers) + test.line() + test.filler());
      Outcome outcome = run("--fail-if=incomplete", "--split-size=3k", "-e", test.pattern(), file);
      assertThat(outcome.exit()).isEqualTo(3);
      assertThat(outcome.said("warning: "))
          .singleElement()
          .asString()
          .startsWith("file:" + test.name() + ": ")
          .contains(test.cause());

      assertThat(
              run("--fail-if=incomplete", List.of(test.advice()), "-e", test.pattern(), file)
                  .lines())
          .hasSize(1);
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theSameFileWithoutTheEscapeGetsNoWarning(Case test) {
    Path file = file(test.name(), test.filler().repeat(1500));
    assertThat(run("--fail-if=incomplete", "-e", test.pattern(), file).lines()).isEmpty();
  }

  @Test
  void oneColumnOfQuotedCellsIsCsvButDocstringsAndUnderlinesAreNot() {
    file("in/column", "text\n\"he said \"\"hi\"\"\"\n");
    file("in/a.py", "\"\"\"\nWhat it does.\n\"\"\"\n");
    file("in/b.rst", "Intro\n\nTitle\n\"\"\"\"\n\nText\n");
    assertThat(run("said \"hi\"", root + "/in").said("warning: "))
        .singleElement()
        .asString()
        .startsWith("file:in/column: CSV");
  }

  @Test
  void aCutThroughTheEscapeLosesNoWarning() {
    String before = "{\"t\":\"x\"}\n".repeat(500) + "{\"t\":\"";
    Path file = file("f", before + "\\u00e9\"}\n");
    for (int cut = 0; cut <= 6; cut++) {
      assertThat(run("--split-size=" + (before.length() + cut), "é", file).said("warning: "))
          .hasSize(1);
    }
  }

  @Test
  void rangesOfACompressedFileAndMembersAreWatchedToo() {
    String lines =
        IntStream.range(0, 30_000)
                .mapToObj(i -> "{\"t\":" + i + "}\n")
                .collect(Collectors.joining())
            + "{\"t\":\""
            + CAFE
            + "\"}\n";
    Path packed =
        file(
            "f.jsonl.bz2",
            Bytes.encode(Bytes.utf8(lines), out -> new BZip2CompressorOutputStream(out, 1)));
    for (String size : List.of("5k", "1g")) {
      assertThat(run("--split-size=" + size, "café", packed).said("warning: "))
          .containsExactly(
              "file:f.jsonl.bz2: JSON, whose escapes may hide a pattern: try --records jsonl, or json");
    }
    Path archive = file("f.tar", Archives.tar(Archives.item("m.jsonl", lines)));
    assertThat(run("--archives", "café", archive).said("warning: "))
        .singleElement()
        .asString()
        .startsWith("file:f.tar!/m.jsonl: JSON");
  }

  @Test
  void aDecodedValueThatIsJsonIsWarnedOfButProseIsNot() throws IOException {
    Path prose = file("prose", "{\"t\":\"In Java, write caf\\\\u00e9.\"}\n");
    assertThat(run("--records=jsonl", "café", prose).said("warning: ")).isEmpty();

    MessageType schema =
        MessageTypeParser.parseMessageType("message m { required binary j (JSON); }");
    try (ParquetWriter<org.apache.parquet.example.data.Group> writer =
        ExampleParquetWriter.builder(new org.apache.hadoop.fs.Path(root + "/t"))
            .withType(schema)
            .build()) {
      writer.write(new SimpleGroup(schema).append("j", "\"" + CAFE + "\""));
    }
    assertThat(run("--records=parquet", "café", root + "/t").said("warning: "))
        .singleElement()
        .asString()
        .startsWith("file:t: has JSON inside a value");
  }
}
