package dev.kmpscan.input.record.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.tuple;

import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.input.record.FieldSelector;
import dev.kmpscan.input.record.Hit;
import dev.kmpscan.input.record.MemoryContent;
import dev.kmpscan.input.record.Reading;
import dev.kmpscan.input.record.RecordOptions;
import dev.kmpscan.input.record.stream.Splitting;
import dev.kmpscan.options.RecordFormat;
import dev.kmpscan.store.CorpusFile;
import dev.kmpscan.store.FileInput;
import dev.kmpscan.store.Stores;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.SparkTest;
import dev.kmpscan.text.Encoding;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParquetReaderTest extends SparkTest {
  private static final String SCHEMA =
      "t string, n int, m array<struct<r: string, c: array<array<string>>>>, a map<string, struct<x: string, y: array<string>>>, s struct<k: int, t: string>, id bigint";

  private long bytesRead;

  @ParameterizedTest
  @CsvSource({"snappy, v1, false", "zstd, v2, false", "gzip, v1, true"})
  void rowsAreReadAsSparkWritesThemInJsonAtAnySplitSize(
      String codec, String version, boolean legacy) throws IOException {
    Random random = new Random(codec.hashCode());
    List<String> lines = IntStream.range(0, 450).mapToObj(id -> row(random, id)).toList();
    session().conf().set("spark.sql.parquet.writeLegacyFormat", legacy);
    session()
        .read()
        .schema(SCHEMA)
        .json(session().createDataset(lines, Encoders.STRING()))
        .coalesce(1)
        .write()
        .options(
            Map.of(
                "compression",
                codec,
                "parquet.writer.version",
                version,
                "parquet.block.size",
                "1",
                "parquet.page.row.count.limit",
                "30"))
        .parquet(root + "/table");
    Path file = part(root.resolve("table"));
    Dataset<Row> table = session().read().parquet(file.toString());
    byte[] json = Bytes.utf8(String.join("\n", table.toJSON().collectAsList()));
    assertThat(read(options("a.p.x", ""), file, 1 << 30).fault).contains("a.p.x is in a map");
    for (RecordOptions options :
        List.of(
            options("id", ""),
            options("s.t", "t"),
            options("m[].r", "m[].c a.p"),
            options("m[].c[][]", "a.q.y[] s m"),
            options("id", "a.q.y[] s m[].r"),
            options("id", "n"))) {
      RecordOptions asJson =
          new RecordOptions(RecordFormat.JSONL, options.fields(), options.idField());
      Reading expected = Splitting.WHOLE.read(asJson, json, Encoding.utf8(), 2);
      for (long size : List.of(300 + random.nextInt(3000), 1 << 30)) {
        Reading reading = read(options, file, size);
        assertThat(reading.rows()).isEqualTo(expected.rows());
        assertThat(reading.totals.reached().records()).isEqualTo(450);
        assertThat(reading.totals.observations().fieldsFound())
            .isEqualTo(expected.totals.observations().fieldsFound());
        assertThat(reading.totals.observations().fieldsWithText())
            .isEqualTo(expected.totals.observations().fieldsWithText());
        assertThat(reading.contentBytes).isEqualTo(Files.size(file));
      }
      assertThat(readForward(options, Files.readAllBytes(file)).rows()).isEqualTo(expected.rows());
    }
  }

  @Test
  void onlyTheColumnsAskedForAreRead() throws IOException {
    Random random = new Random(1);
    Path file =
        write(
            "required binary t (STRING); required binary other (STRING); required int64 id;",
            5000,
            row ->
                row.append("t", "ab")
                    .append("other", "x" + random.nextLong())
                    .append("id", random.nextLong()));
    assertThat(read(options(null, "t"), file, 1 << 30).hits).hasSize(5000);
    assertThat(bytesRead).isLessThan(Files.size(file) / 5);
  }

  @Test
  void binaryColumnsAreSearchedOnlyByName() throws IOException {
    Path file =
        write(
            "required binary b; repeated binary r;",
            1,
            row -> row.append("b", "ab").append("r", "cd").append("r", "ef"));
    Reading unnamed = read(options("id", ""), file, 1 << 30);
    assertThat(unnamed.hits).isEmpty();
    assertThat(unnamed.warnings).singleElement().asString().contains("--field");
    assertThat(read(options("b", "b r"), file, 1 << 30).rows())
        .containsExactly("1 ab b 0 ab", "1 ab r[0] 0 cd", "1 ab r[1] 0 ef");
    assertThat(read(options("r[]", "b r"), file, 1 << 30).rows())
        .containsExactly("1 null b 0 ab", "1 cd r[0] 0 cd", "1 ef r[1] 0 ef");
  }

  @ParameterizedTest
  @CsvSource({
    "'', -1250",
    "'(DECIMAL(9,2))', -12.50",
    "(UINT_32), 4294966046",
    "(DATE), 1966-07-31"
  })
  void anIdIsWrittenAsItsTypeIs(String annotation, String id) throws IOException {
    Path file =
        write(
            "required binary t (STRING); required int32 id " + annotation + ";",
            1,
            row -> row.append("t", "ab").append("id", -1250));
    assertThat(read(options("id", ""), file, 1 << 30).rows())
        .containsExactly("1 " + id + " t 0 ab");
  }

  @Test
  void aDamagedRowGroupIsAllThatIsLost() throws IOException {
    int[] rows = {0};
    Path file =
        write(
            "required binary t (STRING);",
            1500,
            row -> row.append("t", ++rows[0] == 700 ? "@@" : "ab"));
    byte[] bytes = Files.readAllBytes(file);
    bytes[Bytes.naiveSearch(bytes, Bytes.utf8("@@")).get(0)]++;
    Reading reading = readForward(options("id", ""), bytes);
    assertThat(reading.reasons).singleElement().asString().contains("row group 2", "CRC");
    assertThat(reading.hits).extracting(Hit::record).hasSize(1000).contains(500L, 1001L, 1500L);
  }

  @Test
  void otherFilesAreRefusedUnlessTheyAreEmpty() throws IOException {
    byte[] bytes = Files.readAllBytes(write("required binary t;", 1, row -> row.append("t", "a")));
    for (byte[] other : List.of(Bytes.utf8("x"), Arrays.copyOf(bytes, bytes.length - 1))) {
      assertThat(readForward(options("id", ""), other).fault).startsWith("not Parquet, or cut");
    }
    assertThat(readForward(options("id", ""), new byte[0]).fault).isNull();
  }

  @Test
  void lz4IsReadWithoutHadoopsFramingAndAMissingCodecIsNamed() throws IOException {
    Reading lz4 = readSample("fastparquet-lz4", "");
    assertThat(lz4.reasons).isEmpty();
    assertThat(lz4.rows()).contains("1 null t 2 ne", "2 null t 20004 le");
    assertThat(readSample("brotli", "").reasons)
        .singleElement()
        .asString()
        .contains("compressed with Brotli", "write the file again");
  }

  @Test
  void aColumnOfALogicalTypeFromTheFutureIsReadAsItIsStored() throws IOException {
    assertThat(readSample("types", "t").rows()).startsWith("1 null t 0 te");
    byte[] file =
        Files.readAllBytes(
            write(
                "required binary t (STRING); required binary u (BSON);",
                1,
                row -> row.append("t", "ab").append("u", "cd")));
    // In Thrift's compact form: the converted type BSON, and field 13 of the union LogicalType.
    int at = Bytes.naiveSearch(file, HexFormat.of().parseHex("25284cdc")).get(0);
    // Field 9 is reserved, so no version of the library knows it.
    file[at + 3] = (byte) 0x9c;
    Reading reading = readForward(options("id", "t u"), file);
    assertThat(reading.fault).isNull();
    assertThat(reading.rows()).containsExactly("1 null t 0 ab", "1 null u 0 cd");
  }

  @Test
  void columnsThatAreNotSearchedByDefaultAreNamedOnceAtAnySplitSize() throws IOException {
    for (long size : List.of(100, 1 << 30)) {
      assertThat(read(options("id", ""), sample("types"), size).warnings)
          .extracting(Warning::subject, Warning::hidesMatches)
          .containsExactly(tuple("file:/records: columns u, image.bytes", true));
    }
    Reading named = readSample("types", "u");
    assertThat(named.warnings).isEmpty();
    assertThat(values(named)).containsExactly("1 u 00112233-4455-6677-8899-aabbccddeeff");
  }

  @ParameterizedTest
  @ValueSource(strings = {"variant-spark-plain", "variant-spark-shredded", "variant-duckdb"})
  void aVariantIsSearchedByItsStringsWhenItIsNamed(String name) throws IOException {
    Reading unnamed = readSample(name, "");
    assertThat(unnamed.hits).extracting(Hit::field).containsOnly("t");
    assertThat(unnamed.warnings).singleElement().asString().contains("column v,");
    assertThat(values(readSample(name, "v")))
        .containsExactlyInAnyOrder(
            "1 v.a one",
            "1 v.b.c[0] two",
            "1 v.b.c[2] three",
            "2 v.b.c[0].d four",
            "2 v.b.e five",
            "3 v six",
            "4 v[0] seven",
            "4 v[1][0] eight",
            "5 v.a " + "long ".repeat(60) + "nine",
            "5 v.b.c[300] ten");
    Reading narrow = readSample(name, "v.b.c[].d v[][] v.n v.absent");
    assertThat(values(narrow)).containsExactly("2 v.b.c[0].d four", "4 v[1][0] eight");
    assertThat(narrow.totals.observations().fieldsFound())
        .containsExactlyInAnyOrder("id", "v.b.c[].d", "v[][]", "v.n");
    assertThat(read(options("v.a", "v"), sample(name), 1 << 30).fault).contains("in a VARIANT");
  }

  @Test
  void aDamagedVariantIsRefusedInWords() {
    // The metadata has the key "a". The value is {"a":["xy",UUID]}.
    byte[] metadata = HexFormat.of().parseHex("0101000161");
    byte[] value = HexFormat.of().parseHex("0201000019030200031409787950" + "ab".repeat(16));
    assertThat(strings(metadata, value))
        .containsExactly(".a[0] xy", ".a[1] abababab-abab-abab-abab-abababababab");
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      List<byte[]> parts = List.of(metadata.clone(), value.clone());
      byte[] damaged = parts.get(random.nextInt(2));
      random.ints(2, 0, damaged.length).forEach(at -> damaged[at] = (byte) random.nextInt());
      Throwable fault = catchThrowable(() -> strings(parts.get(0), parts.get(1)));
      assertThat(fault == null || fault.getMessage().startsWith("a VARIANT "))
          .as("%s", fault)
          .isTrue();
    }
  }

  private static List<String> strings(byte[] metadata, byte[] value) {
    FieldSelector selector = FieldSelector.of(options(null, "v")).member("v");
    VariantStrings strings =
        new VariantStrings(ByteBuffer.wrap(metadata), ByteBuffer.wrap(value), selector);
    List<String> found = new ArrayList<>();
    for (ByteBuffer text; (text = strings.next()) != null; ) {
      StringBuilder path = new StringBuilder();
      strings.appendPath(path);
      found.add(path + " " + StandardCharsets.UTF_8.decode(text));
    }
    return found;
  }

  /** Puts the overlapping hits of two characters together again, as {@code record field value}. */
  private static List<String> values(Reading reading) {
    assertThat(reading.reasons).isEmpty();
    Map<String, String> values = new LinkedHashMap<>();
    for (Hit hit : reading.hits) {
      values.merge(
          hit.record() + " " + hit.field(), hit.text(), (start, two) -> start + two.charAt(1));
    }
    return values.entrySet().stream()
        .map(value -> value.getKey() + " " + value.getValue())
        .toList();
  }

  /** The script beside these files says how they were made. */
  private static Path sample(String name) {
    return Path.of("src/test/resources/parquet", name + ".parquet").toAbsolutePath();
  }

  private Reading readSample(String name, String fields) throws IOException {
    return read(options("id", fields), sample(name), 1 << 30);
  }

  private static String row(Random random, int id) {
    Supplier<String> text =
        () ->
            orNull(
                random,
                '"' + "aé😀b".substring(0, List.of(0, 2, 4, 5).get(random.nextInt(4))) + '"');
    Supplier<String> texts = () -> list(random, text);
    Supplier<String> message =
        () -> orNull(random, "{\"r\":%s,\"c\":%s}".formatted(text.get(), list(random, texts)));
    String map =
        Stream.of("p", "q", "pq")
            .filter(key -> random.nextBoolean())
            .map(
                key ->
                    "\"%s\":%s"
                        .formatted(
                            key,
                            orNull(
                                random, "{\"x\":%s,\"y\":%s}".formatted(text.get(), texts.get()))))
            .collect(Collectors.joining(",", "{", "}"));
    return "{\"t\":%s,\"n\":1,\"m\":%s,\"a\":%s,\"s\":%s,\"id\":%s}"
        .formatted(
            text.get(),
            list(random, message),
            orNull(random, map),
            orNull(random, "{\"t\":" + text.get() + "}"),
            orNull(random, "" + id));
  }

  private static String list(Random random, Supplier<String> element) {
    return orNull(
        random,
        Stream.generate(element)
            .limit(random.nextInt(4))
            .collect(Collectors.joining(",", "[", "]")));
  }

  private static String orNull(Random random, String json) {
    return random.nextInt(5) == 0 ? "null" : json;
  }

  private static RecordOptions options(String idField, String fields) {
    return new RecordOptions(
        RecordFormat.PARQUET, fields.isEmpty() ? List.of() : List.of(fields.split(" ")), idField);
  }

  private static Path part(Path table) throws IOException {
    try (Stream<Path> files = Files.list(table)) {
      return files.filter(file -> file.toString().endsWith(".parquet")).findFirst().orElseThrow();
    }
  }

  /** In row groups of 500 rows, not compressed. */
  private Path write(String columns, int rows, Consumer<Group> fill) throws IOException {
    MessageType schema = MessageTypeParser.parseMessageType("message m {" + columns + "}");
    Path file = root.resolve("written.parquet");
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new org.apache.hadoop.fs.Path(file.toUri()))
            .withType(schema)
            .withRowGroupSize(1L)
            .withMinRowCountForPageSizeCheck(500)
            .build()) {
      for (int i = 0; i < rows; i++) {
        Group row = new SimpleGroup(schema);
        fill.accept(row);
        writer.write(row);
      }
    }
    return file;
  }

  private Reading read(RecordOptions options, Path file, long splitSize) throws IOException {
    long length = Files.size(file);
    CorpusFile listed =
        new CorpusFile("file:" + file, length, Files.getLastModifiedTime(file).toMillis());
    Reading reading = new Reading(2, 0);
    for (long start = 0; start < length; start += splitSize) {
      try (FileInput in =
          new Stores(new Configuration(false)).open(listed, (read, nanos) -> bytesRead += read)) {
        long end = Math.min(length, start + splitSize);
        reading.add(ParquetReader.open(options, in, length, start, end, reading), 3);
      }
    }
    return reading;
  }

  private static Reading readForward(RecordOptions options, byte[] file) {
    Reading reading = new Reading(2, 0);
    return reading.add(ParquetReader.open(options, MemoryContent.whole(file), reading), 64);
  }
}
