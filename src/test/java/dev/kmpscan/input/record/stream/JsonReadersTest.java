package dev.kmpscan.input.record.stream;

import static dev.kmpscan.options.RecordFormat.JSON;
import static dev.kmpscan.options.RecordFormat.JSONL;
import static dev.kmpscan.testing.Bytes.utf8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.input.ContentCounts;
import dev.kmpscan.input.FileProgress;
import dev.kmpscan.input.record.Hit;
import dev.kmpscan.input.record.MemoryContent;
import dev.kmpscan.input.record.Reading;
import dev.kmpscan.input.record.RecordOptions;
import dev.kmpscan.options.RecordFormat;
import dev.kmpscan.text.Encoding;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonReadersTest {
  @Test
  void aHitAcrossEscapesCoversThemInTheFile() {
    assertThat(read(JSONL, "{\"t\":\"a\\u00e9\\\"b\",\"id\":7}", 3).hits)
        .contains(new Hit(1, "7", "t", 1, "é\"b", new Hit.InFile(7, 9, 0, 7)));
  }

  @Test
  void positionsCountCodePointsAndALoneSurrogateIsOne() {
    assertThat(read(JSONL, "{\"m\":[{\"c\":\"\\ud83d\\ude00b\"},{\"c\":\"\\ud83db\"}]}", 1).rows())
        .containsExactly(
            "1 null m[0].c 0 😀",
            "1 null m[0].c 1 b",
            "1 null m[1].c 0 \ufffd",
            "1 null m[1].c 1 b");
  }

  @Test
  void bothValuesOfADuplicateKeyAreSearchedAndTheLastIdCounts() {
    assertThat(read(JSONL, "{\"id\":1,\"t\":\"a\",\"t\":\"b\",\"id\":1.50e3}", 1).rows())
        .containsExactly("1 1.50e3 t 0 a", "1 1.50e3 t 0 b");
  }

  @ParameterizedTest
  @CsvSource({
    "r[].id, null 1 2 2 2 null 4 null",
    "r[].s[].id, null null 3 null null null null null",
    "r[].t, null b e e e f g null",
    "k[], 9 9 9 9 9 9 9 9"
  })
  void anIdThroughAnArrayIsThatOfTheElementWithTheMatch(String idField, String ids) {
    String line =
        """
        {"t":"a","r":[{"id":1,"t":"b"},{"id":0},{"s":[{"t":"c","id":3},{"t":"d"}],"t":"e","id":2},\
        {"t":"f"}],"r":[{"t":"g","id":4}],"u":["h"],"k[]":9}
        """;
    for (RecordFormat format : List.of(JSON, JSONL)) {
      // With little room, the records are too large to hold.
      for (int held : List.of(0, 200, 1 << 20)) {
        Splitting splitting = new Splitting(150, new RecordSplit.Sizes(64, 8, held, 0), 64, 0);
        RecordOptions options = new RecordOptions(format, List.of(), idField);
        assertThat(splitting.read(options, utf8(line.repeat(3)), Encoding.utf8(), 1).hits)
            .map(hit -> String.valueOf(hit.id()))
            .containsExactly((ids + " ").repeat(3).split(" "));
      }
    }
  }

  @Test
  @Timeout(20)
  void manyFieldsAreEachFound() {
    List<String> fields = IntStream.range(0, 100_000).mapToObj(i -> "c" + i).toList();
    String line = fields.stream().collect(Collectors.joining("\":\"x\",\"", "{\"", "\":1}"));
    Reading reading = read(JSONL, line, 1, fields.subList(1, 100_000).toArray(String[]::new));
    assertThat(reading.hits).hasSize(99_998);
    assertThat(reading.totals.observations().fieldsFound()).hasSize(99_999);
  }

  @Test
  void aPathReachesFlatKeysWithDotsAndAllThatLiesBelowIt() {
    String line = "{\"a.b\":\"1\",\"a\":{\"b\":[\"2\"],\"bc\":\"3\"},\"n\":4,\"e\":\"\"}";
    Reading reading = read(JSONL, line, 1, "a.b", "n", "e", "absent", "a.b[].c");
    assertThat(reading.rows()).containsExactly("1 null a.b 0 1", "1 null a.b[0] 0 2");
    assertThat(reading.totals.observations().fieldsFound())
        .containsExactlyInAnyOrder("a.b", "n", "e");
    assertThat(reading.totals.observations().fieldsWithText())
        .containsExactlyInAnyOrder("a.b", "e");
  }

  @Test
  void anEmptyKeyIsAStepOfAPath() {
    String line = "{\"\":{\"t\":\"1\",\"id\":7},\"t\":\"2\"}";
    assertThat(read(JSONL, line, 1, "t").rows()).containsExactly("1 null t 0 2");
    assertThat(read(JSONL, line, 1, ".t").rows()).containsExactly("1 null .t 0 1");
  }

  @Test
  void theRecordsOfADocumentAreItsValuesOrTheElementsOfItsArrays() {
    assertThat(read(JSON, "[\"a\",\n[\"b\"]] []\n\ufeff{\n\"t\":\"c\"}\"d\"", 1).rows())
        .containsExactly("1 null  0 a", "2 null [0] 0 b", "3 null t 0 c", "4 null  0 d");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {"t":"x"            | ',' or '}' but found the end of the line
      {"t":"x",}          | a key in double quotes but found '}'
      {"t":"x"} {"t":"y"} | the end of the line but found '{'
      {"t":"x","n":01}    | the end of a value but found '1'
      {"t":"x","n":None}  | the rest of NaN but found 'o'
      {"t":"x\\d"}        | an escape after a backslash but found 'd'
      {"t":"x\\u12"}      | four hex digits in an escape but found '"'
      {"t":"x\ty"}        | the rest of a string but found U+0009
      """)
  void aMalformedLineIsNamedAndIsAllThatIsLost(String line, String expected) {
    Reading reading = read(JSONL, "{\"t\":\"a\"}\n\n" + line + "\n{\"t\":\"b\"}\n", 1);
    assertThat(reading.rows()).containsExactly("1 null t 0 a", "3 null t 0 b");
    assertThat(reading.skippedLines).containsExactly(3L);
    assertThat(reading.reasons).containsExactly("malformed JSON: expected " + expected);
    assertThat(reading.fault).isNull();
  }

  @ParameterizedTest
  @ValueSource(strings = {",[\"x\" 1],\"y\"]", " \"x\"]", ",]\n"})
  void nothingAfterAMalformedPartOfADocumentIsTrusted(String rest) {
    Reading reading = read(JSON, "[\"a\"\n" + rest, 1);
    assertThat(reading.rows()).containsExactly("1 null  0 a");
    assertThat(reading.skippedLines).containsExactly(2L);
    assertThat(reading.fault).contains("cannot be found");
  }

  @ParameterizedTest
  @ValueSource(strings = {"[\"a\"", "[\"a\",", "[\"a\",[\"x\""})
  void aDocumentThatIsCutIsMalformed(String document) {
    Reading reading = read(JSON, document, 1);
    assertThat(reading.rows()).containsExactly("1 null  0 a");
    assertThat(reading.reasons).singleElement().asString().endsWith("the end of the file");
  }

  @Test
  void eachLimitIsReachedAndNotPassed() {
    for (int more = 0; more <= 1; more++) {
      int depth = JsonParser.DEEPEST + more;
      String half = "k".repeat(JsonParser.LONGEST_PATH / 2);
      String lines =
          String.join(
              "\n",
              "[".repeat(depth) + "\"a\"" + "]".repeat(depth),
              "{\"%s\":{\"%s\":\"b\"}}".formatted(half, half + "k".repeat(more)),
              "{\"t\":\"c\",\"id\":%s}".formatted("1".repeat(RecordId.LONGEST + more)));
      Reading reading = read(JSONL, lines, 1);
      assertThat(reading.hits).hasSize(3 - 3 * more);
      assertThat(reading.reasons).hasSize(3 * more).allMatch(reason -> reason.contains("limit"));
    }
  }

  @Test
  void recordsTooLargeToHoldShareOneSecondReading() {
    byte[] file = utf8(("{\"t\":\"" + "x".repeat(99) + "\",\"id\":7}\n{\"t\":\"y\"}\n").repeat(50));
    MemoryContent content = MemoryContent.whole(file);
    Reading reading = new Reading(1, 0);
    RecordSplit.Sizes sizes = new RecordSplit.Sizes(64, 8, 90, 0);
    reading.add(
        new RecordSplit(options(JSONL), content, reading, FileProgress.NONE, sizes).open(), 64);
    assertThat(reading.rows()).hasSize(5000).contains("99 7 t 98 x");
    assertThat(content.reopened()).isOne();
    assertThat(content.bytesRead()).isLessThanOrEqualTo(2L * file.length);
  }

  @Test
  void aSplitInsideALongLineReadsLittleMoreThanItself() {
    byte[] file = utf8("\"" + "x".repeat(4 << 20) + "\"\n");
    MemoryContent content = new MemoryContent(file, 1000, 2000, false, Encoding.utf8());
    Reading reading = new Reading(1, 0);
    reading.add(new RecordSplit(options(JSONL), content, reading, FileProgress.NONE).open(), 64);
    assertThat(reading.totals).isEqualTo(ContentCounts.NONE);
    assertThat(content.bytesRead()).isLessThan(300 << 10);
  }

  private static RecordOptions options(RecordFormat format, String... fields) {
    return new RecordOptions(format, List.of(fields), "id");
  }

  private static Reading read(RecordFormat format, String file, int characters, String... fields) {
    return Splitting.WHOLE.read(options(format, fields), utf8(file), Encoding.utf8(), characters);
  }
}
