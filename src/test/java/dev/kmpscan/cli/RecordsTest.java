package dev.kmpscan.cli;

import static dev.kmpscan.testing.Bytes.utf8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.input.record.Hit;
import dev.kmpscan.input.record.RecordOptions;
import dev.kmpscan.input.record.stream.NaiveRecords;
import dev.kmpscan.input.record.stream.RecordSamples;
import dev.kmpscan.options.RecordFormat;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Outcome;
import dev.kmpscan.text.Encoding;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordsTest extends CommandTestBase {
  private static final String PLACES =
      "record,id,field,position,end_position,offset,length,line,char_offset";

  @Test
  void jsonIsSearchedAsItDecodesAndLocatedAsItIsStored() {
    Path file = file("a", "{\"t\":\"a\\u00e9\\\"b\",\"id\":7}\n{\"t\":\"x\\nThe\"}\n");
    assertThat(
            rows(
                "jsonl",
                "--columns",
                PLACES + ",before",
                "-e",
                "é\"b",
                "-e",
                "nThe",
                "-e",
                "t",
                file))
        .containsExactly("1,7,t,1,4,7,9,1,7,a");
    assertThat(run("--records", "jsonl", "--format", "jsonl", "-w", "The", file).lines())
        .containsExactly(
            "{\"path\":\"file:a\",\"record\":2,\"id\":null,\"field\":\"t\",\"position\":2,\"end_position\":5,\"pattern\":\"The\"}");
  }

  @ParameterizedTest
  @CsvSource({"JSONL, a, 1", "JSON, a, 2", "FASTA, AC, 3", "FASTQ, AC, 4"})
  void rowsAndCountsAreTheNaiveOnesAtAnySplitSize(RecordFormat format, String pattern, long seed) {
    Random random = new Random(seed);
    RecordSamples samples = new RecordSamples(random);
    String text =
        Stream.generate(() -> samples.text(format) + "\n").limit(20).collect(Collectors.joining());
    RecordOptions options = new RecordOptions(format, List.of(), "id");
    List<Hit> hits =
        new NaiveRecords(options, utf8(text), Encoding.utf8(), pattern.length())
            .hits.stream().filter(hit -> hit.text().equals(pattern)).toList();
    assertThat(hits).hasSizeGreaterThan(10);
    // The first file is one whose places every later one must add to its global offsets.
    byte[] plain = utf8(text);
    List<Path> files = List.of(file("a", plain), file("b", Bytes.gzip(text)), file("c", plain));
    List<String> rows = new ArrayList<>();
    List<String> counts = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      Map<Long, Long> byRecord = new LinkedHashMap<>();
      for (Hit hit : hits) {
        Hit.InFile at = hit.inFile();
        rows.add(
            "%d,%d,%d,%d,%d,%d"
                .formatted(
                    hit.record(),
                    hit.position(),
                    at.offset() + (long) i * plain.length,
                    at.length(),
                    at.lineFeeds() + 1,
                    at.characters()));
        byRecord.merge(hit.record(), 1L, Long::sum);
      }
      byRecord.forEach((record, count) -> counts.add(record + "," + count));
    }
    for (int size : List.of(1 + random.nextInt(200), 1 << 20)) {
      List<Object> search = List.of("--split-size", size, pattern, files);
      String name = format.name().toLowerCase(Locale.ROOT);
      assertThat(
              rows(
                  name,
                  "--columns",
                  "record,position,global_offset,length,line,char_offset",
                  search))
          .isEqualTo(rows);
      assertThat(rows(name, "--count-by", "record", search))
          .map(row -> row.replaceAll("(?s)^[^,]*,(\\d+),.*,(\\d+)$", "$1,$2"))
          .isEqualTo(counts);
    }
  }

  @Test
  void aSequenceKeepsItsIdPositionsAndCountAcrossSplits() {
    Path file =
        file("a", ">s x\nGATTACA\n>chr\n" + "TACAGAT\n".repeat(100) + ">t\nGAT\n>u\nTACAGATTACA\n");
    List<Object> search = List.of("--split-size", 30, "GATTACA", file);
    assertThat(
            rows(
                "fasta",
                "--snippet",
                2,
                "--columns",
                "record,id,position,end_position,before,match,after",
                search))
        .hasSize(101)
        .startsWith("1,s,0,7,\"\",GATTACA,\"\"", "2,chr,4,11,CA,GATTACA,GA")
        .endsWith("2,chr,690,697,CA,GATTACA,GA", "4,u,4,11,CA,GATTACA,\"\"");
    assertThat(rows("fasta", "--count-by", "record", search))
        .containsExactly("file:a,1,s,1", "file:a,2,chr,99", "file:a,4,u,1");
    assertThat(rows("fasta", "--count-by", "record", "--limit", 2, search))
        .containsExactly("file:a,1,s,1", "file:a,2,chr,99");
    assertThat(rows("fasta", "-c", search)).containsExactly("file:a,101");
  }

  @Test
  void commentsAreSkippedInTheRangesOfACompressedFile() throws IOException {
    String text = ";GATTACA\n> chr1\n" + ";GATTACA is not here\nGAT\n;nor >here\nTACA\n".repeat(40);
    for (int at = 0; at < text.length(); at += 17) {
      append("a.gz", Bytes.gzip(text.substring(at, Math.min(text.length(), at + 17))));
    }
    assertThat(
            rows("fasta", "--split-size", 150, "--columns", "record,id,position", "GATTACA", root))
        .isEqualTo(IntStream.range(0, 40).mapToObj(i -> "1,chr1," + 7 * i).toList());
  }

  @Test
  void anIdThroughAnArrayIsTheElementsAndARecordIsCountedUnderItsFirst() {
    Path file =
        file(
            "a",
            """
            {"Records":[{"ip":"x","eventID":"e1"},{"eventID":"e2","ip":"x"},{"eventID":"e3"}],"z":"x"}
            """);
    List<Object> search = List.of("--id-field", "Records[].eventID", "x", file);
    assertThat(rows("json", "--columns", "record,id,field", search))
        .containsExactly("1,e1,Records[0].ip", "1,e2,Records[1].ip", "1,,z");
    assertThat(rows("json", "--count-by", "record", search)).containsExactly("file:a,1,e1,3");
  }

  @Test
  void theElementsOfARecordTooLargeToHoldKeepTheirIdsInAnArchiveToo() throws IOException {
    String element = "{\"t\":\"x" + "a".repeat(5 << 20) + "x\",\"id\":%d}";
    byte[] record = utf8("{\"r\":[" + element.formatted(7) + "," + element.formatted(8) + "]}");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(root.resolve("a.zip")))) {
      for (String name : List.of("b", "c")) {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(record);
      }
    }
    assertThat(rows("json", "--archives", "--id-field", "r[].id", "--columns", "id", "x", root))
        .containsExactly("7", "7", "8", "8", "7", "7", "8", "8");
  }

  @Test
  void aRecordTooLargeToHoldIsReadTwiceCompressedOrNot() {
    String text = "{\"t\":\"x\"}\n{\"t\":\"" + "ab\\n".repeat(1 << 20) + "x\",\"id\":\"late\"}\n";
    assertThat(
            rows(
                "jsonl",
                "--columns",
                "record,id,position",
                "x",
                file("a", text),
                file("b", Bytes.gzip(text))))
        .containsExactly("1,,0", "2,late,3145728", "1,,0", "2,late,3145728");
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 1 << 20})
  void aMalformedRecordIsNamedByItsLine(int splitSize) throws IOException {
    Path file = file("a", "{\"t\":\"x\"}\n".repeat(40) + "{\"t\":\"x\",}\n{\"t\":\"x\"}\n");
    List<Object> search = List.of("--records", "jsonl", "--split-size", splitSize, "-c", "x", file);
    String fault = "file:a: line 41: malformed JSON: expected a key in double quotes but found '}'";
    assertThat(run(search).complaint(1)).isEqualTo(fault);
    Outcome skipping = run(search, "--on-error", "skip", "--output", root.resolve("out"));
    assertThat(skipping.err()).contains(fault);
    assertThat(summaryOf(root.resolve("out")).get("status").asText()).isEqualTo("partial");
    assertThat(summaryOf(root.resolve("out")).get("matches").asInt()).isEqualTo(41);
  }

  @ParameterizedTest
  @ValueSource(strings = {"x.parquet.snappy", "x.parquet.lz4", "x.parquet.gzip"})
  void plainParquetIsReadWhateverCodecItIsNamedAfter(String name) throws IOException {
    Path file = file(name, parquet());
    Outcome outcome =
        run(
            "--records",
            "parquet",
            "--split-size",
            200,
            "--fail-if",
            "incomplete",
            "-c",
            "needle",
            file);
    assertThat(outcome.lines()).containsExactly(name + ":2");
  }

  @Test
  void theFilesOfATableTripTheGateAndItsLogIsNotSearched() throws IOException {
    file("t/p.parquet", parquet());
    file("t/_SUCCESS", "{}");
    file("t/_delta_log/0.json", "{}");
    file("t/_delta_log/0.checkpoint.parquet", parquet());
    Outcome outcome = run("--records", "parquet", "--fail-if", "incomplete", "-c", "needle", root);
    assertThat(outcome.exit()).isEqualTo(3);
    assertThat(outcome.out().lines()).containsExactly("t/p.parquet:2");
    assertThat(outcome.err()).contains("file:t: is a Delta table");
  }

  @Test
  void aDocumentTakenForLinesGetsAdvice() {
    assertThat(run("--records", "jsonl", "x", file("a", "[\n\"x\"\n]\n")).complaint(1))
        .endsWith("use --records json");
  }

  @Test
  void aPathMustBeInSomeRecordOfSomeFile() {
    List<Object> search =
        List.of(
            "--records",
            "jsonl",
            "x",
            file("a", "{\"t\":\"x\",\"n\":1}"),
            file("b", "{\"u\":\"x\"}"));
    assertThat(run(search, "--field", "t", "--field", "u").lines()).hasSize(2);
    assertThat(run(search, "--field", "t", "--field", "v").complaint(2))
        .startsWith("--field v: no record has it");
    assertThat(run(search, "--id-field", "v").complaint(2))
        .startsWith("--id-field v: no record has it");
    assertThat(run(search, "--field", "v", "-l").complaint(2)).startsWith("--field v");
    assertThat(run(search, "--field", "n").err()).contains("--field n: holds no string");
    assertThat(run(search, "--field", "v", "--output", root.resolve("out")).exit()).isEqualTo(2);
    assertThat(root.resolve("out/_SUCCESS")).doesNotExist();
  }

  @Test
  void onlyWhatStillHidesAMatchIsWarnedOf() {
    Path lower = file("a", ">s\nGAT\nTACA\n" + "gattaca\n".repeat(50));
    assertThat(run("--records", "fasta", "--split-size", 50, "GATTACA", lower).err())
        .containsOnlyOnce("warning")
        .contains("lower-case", "-i");
    assertThat(run("--records", "fasta", "-i", "GATTACA", lower).err()).doesNotContain("warning");
    assertThat(run("--records", "jsonl", "café", file("b", "\"caf\\u00e9\"")).err())
        .doesNotContain("warning");
    assertThat(run("--records", "jsonl", "café", file("c", "\"cafe\\u0301\"")).err())
        .contains("--normalize");
  }

  @Test
  void aByteOrderMarkOrAnEncodingApplies() {
    Path wide = file("a", "\ufeff{\"t\":\"é表\"}\r\n".getBytes(StandardCharsets.UTF_16LE));
    Path legacy = file("b", "{\"t\":\"a表\"}".getBytes(Charset.forName("Shift_JIS")));
    assertThat(
            rows(
                "jsonl",
                "--encoding",
                "Shift_JIS",
                "--columns",
                "position,offset,length",
                "表",
                wide,
                legacy))
        .containsExactly("1,16,2", "1,7,2");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void sinceReportsALineOnceItIsWhole(boolean compressed) throws IOException {
    List<String> appended =
        List.of(
            "{\"t\":\"x\",\"id\":1}\nbad\n{\"t\":\"x\",", "\"id\":3}", "", "\n{\"t\":\"ax\"}\n");
    List<List<String>> expected =
        List.of(List.of("1,1,1"), List.of("3,3,3"), List.of(), List.of("4,,4"));
    for (int i = 0; i < appended.size(); i++) {
      String more = appended.get(i);
      append("log", compressed && !more.isEmpty() ? Bytes.gzip(more) : utf8(more));
      Outcome outcome = since(i, "jsonl", "--on-error", "skip", "x");
      assertThat(runRows(i)).isEqualTo(expected.get(i));
      assertThat(outcome.err().contains("malformed")).as(outcome.err()).isEqualTo(i == 0);
    }
  }

  @Test
  void sinceGoesOnInsideASequence() throws IOException {
    append("log", utf8(">a\nGATTACA\n>b\nGATTACAGAT"));
    since(0, "fasta", "GATTACA");
    append("log", utf8("\nTACA\n>c\nGATTACA\n"));
    since(1, "fasta", "GATTACA");
    assertThat(runRows(0)).containsExactly("1,a,2", "2,b,4");
    assertThat(runRows(1)).containsExactly("2,b,4", "3,c,7");
  }

  @Test
  void sinceRescansAChangedDocumentAndSaysSo() throws IOException {
    append("log", utf8("[\"x\"]\n"));
    since(0, "json", "x");
    assertThat(since(1, "json", "x").err()).doesNotContain("warning");
    append("log", utf8("[\"x\"]\n"));
    assertThat(since(2, "json", "x").err()).contains("file:log: has changed", "reported again");
    assertThat(runRows(1)).isEmpty();
    assertThat(runRows(2)).containsExactly("1,,1", "2,,2");
  }

  /** Two rows, each with the word "needle". */
  private static byte[] parquet() throws IOException {
    return Files.readAllBytes(Path.of("src/test/resources/parquet/fastparquet-lz4.parquet"));
  }

  private Outcome since(int run, String format, Object... search) {
    Outcome outcome =
        run(
            "--records",
            format,
            "--split-size",
            5,
            "--format",
            "csv",
            "--columns",
            "record,id,line",
            "--output",
            root.resolve("run" + run),
            run == 0 ? List.of() : List.of("--since", root.resolve("run" + (run - 1))),
            List.of(search),
            root.resolve("log"));
    assertThat(outcome.exit()).as(outcome.err()).isZero();
    return outcome;
  }

  private List<String> runRows(int run) throws IOException {
    return partLines(root.resolve("run" + run)).stream()
        .filter(line -> !line.startsWith("record"))
        .toList();
  }

  private List<String> rows(String format, Object... args) {
    Outcome outcome = run("--records", format, "--format", "csv", List.of(args));
    assertThat(outcome.exit()).as(outcome.err()).isZero();
    // A line break inside quotes does not end a row.
    return Stream.of(outcome.out().split("\r?\n(?=file:|\\d|$)")).skip(1).toList();
  }
}
