package dev.kmpscan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.kmpscan.format.Style;
import dev.kmpscan.testing.Bytes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatsTest extends CommandTestBase {
  private static final String NASTY = "=\"a\",\\\033[2J\n\u202eé\ud83d\ude00";

  @Test
  void textEscapesControlCharacters() {
    assertThat(run("-n", "--snippet", 2, NASTY, file("a\tb", "\n123" + NASTY + "456")).lines())
        .containsExactly(
            "a\\tb:2:4:=\"a\",\\\\x1b[2J\\n\\u202eé\ud83d\ude00"
                + ":23=\"a\",\\\\x1b[2J\\n\\u202eé\ud83d\ude0045");
  }

  @Test
  void textShowsLocalPathsAsTyped() {
    assertThat(run("-l", "canary", "data").lines()).containsExactly("data/notes/harbour.txt");
    assertThat(run("-l", "canary", "./data/").lines()).containsExactly("./data/notes/harbour.txt");
    assertThat(run("-l", "canary", "dat?/*/*.txt").lines())
        .containsExactly("data/notes/harbour.txt");
  }

  @Test
  void aColourTerminalHighlightsTheMatch() {
    Object[] args = {"--columns", "before,match,after", "b", file("f", "abc")};
    assertThat(runOn(new ByteArrayOutputStream(), Style.Device.COLOUR_TERMINAL, args).out())
        .isEqualTo("a\033[1;31mb\033[0mc\n");
    assertThat(runOn(new ByteArrayOutputStream(), Style.Device.TERMINAL, args).out())
        .isEqualTo("abc\n");
  }

  @Test
  void theLineIsShownInPlaceOfThePattern() {
    Path file =
        file("f", "one\r\na needle\033 here\r\n" + "x".repeat(300) + "needle" + "y".repeat(300));
    assertThat(run("--show-line", "-n", "--split-size=7", "needle", file).lines())
        .containsExactly(
            "f:2:7:a needle\\x1b here", "f:3:321:" + "x".repeat(200) + "needle" + "y".repeat(200));
    assertThat(
            runOn(
                    new ByteArrayOutputStream(),
                    Style.Device.COLOUR_TERMINAL,
                    "--show-line",
                    "ne\r\na",
                    file)
                .out())
        .isEqualTo("f:1:o\033[1;31mne\033[0m\n");
    assertThat(run("--show-line", "--format=csv", "one", file).lines())
        .containsExactly(
            "path,offset,global_offset,pattern,length,line_text", "file:f,0,0,one,3,one");
  }

  @Test
  void wideTextIsShownAsTextAndFoundOnce() {
    byte[] wide = "\0the Needle é\0x".getBytes(StandardCharsets.UTF_16LE);
    assertThat(
            run(
                    "--wide",
                    "-iw",
                    "--show-line",
                    "needle",
                    file("f", Bytes.join(new byte[] {1}, wide)))
                .lines())
        .containsExactly("f:11:the Needle é");
    assertThat(
            run(
                    "--wide",
                    "-c",
                    "Needle",
                    file("f", Bytes.join(new byte[] {-1, -2, 'a', 0}, wide, new byte[1], wide)))
                .lines())
        .containsExactly("f:2");
  }

  @Test
  void jsonIsExact() throws IOException {
    assertThat(run("--format", "jsonl", "b", file("f", "ab")).lines())
        .containsExactly(
            "{\"path\":\"file:f\",\"offset\":1,\"global_offset\":1,\"pattern\":\"b\",\"length\":1}");
    String line =
        run("--format", "jsonl", "--snippet", 0, NASTY, file(NASTY, NASTY)).lines().get(0);
    JsonNode row = new ObjectMapper().readTree(line);
    assertThat(row.get("match").asText()).isEqualTo(NASTY);
    assertThat(row.get("path").asText()).isEqualTo("file:" + NASTY);
    assertThat(line).doesNotContain("\033", "\u202e");
  }

  @Test
  void csvHasAHeaderAndNoFormulas() {
    Path file = file("f", "x=1+\"2\",3 @a -b");
    assertThat(run("--format", "csv", "--columns", "offset,pattern", "=1+\"2\",3", file).lines())
        .containsExactly("offset,pattern", "1,\"'=1+\"\"2\"\",3\"");
    assertThat(run("--format", "csv", "--columns", "pattern", " @a", file).lines())
        .contains("' @a");
    assertThat(run("--format", "csv", "-c", "none", file).lines()).containsExactly("path,count");
  }

  @Test
  void parquetIsExactAndTyped() {
    Path out = root.resolve("out");
    run("-n", "--snippet", 1, "--output", out, NASTY, file("in", "\n" + NASTY + "z")).lines();
    Dataset<Row> rows = session().read().parquet(out.toString());
    assertThat(rows.schema().simpleString())
        .isEqualTo(
            "struct<path:string,offset:bigint,global_offset:bigint,pattern:string,length:int,"
                + "line:bigint,before:string,match:string,after:string>");
    assertThat(rows.first().mkString("|"))
        .isEqualTo("file:" + root + "/in|1|1|" + NASTY + "|20|2|\n|" + NASTY + "|z");
    assertThat(out.resolve("_SUCCESS")).exists();
  }

  @ParameterizedTest
  @CsvSource({"parquet, parquet", "jsonl, json", "csv, csv", "text, text"})
  void sparkOpensTheDirectoryWithOrWithoutMatches(String format, String source) {
    Path in = file("in", "ab".repeat(50));
    for (String pattern : List.of("ab", "none")) {
      Path out = root.resolve(pattern);
      run("--format", format, "--split-size", 7, "--output", out, pattern, in).lines();
      assertThat(
              session().read().format(source).option("header", true).load(out.toString()).count())
          .isEqualTo(pattern.equals("ab") ? 50 : 0);
    }
  }

  @Test
  void countsCanBeWrittenToo() throws IOException {
    Path out = root.resolve("out:1");
    run("-c", "--format", "text", "--output", out, "a", file("in", "aaa")).lines();
    assertThat(partLines(out)).containsExactly("in:3");
  }
}
