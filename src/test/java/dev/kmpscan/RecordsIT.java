package dev.kmpscan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Outcome;
import dev.kmpscan.testing.Programs;
import dev.kmpscan.testing.SparkRelease;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Parquet on Spark 4.3, whose library is four versions on from the one that the unit tests use. */
@Tag("tools")
class RecordsIT {
  private static final MessageType SCHEMA =
      MessageTypeParser.parseMessageType(
          "message m { repeated binary t (STRING); required int64 id; }");

  @TempDir Path root;

  @Test
  void everyParquetCodecIsReadOnExecutorsOfTheNewestSpark() throws IOException {
    List<String> expected = new ArrayList<>();
    for (String codec : List.of("GZIP", "LZ4", "LZ4_RAW", "SNAPPY", "UNCOMPRESSED", "ZSTD")) {
      try (ParquetWriter<Group> writer =
          ExampleParquetWriter.builder(new org.apache.hadoop.fs.Path(root.resolve(codec).toUri()))
              .withType(SCHEMA)
              .withCompressionCodec(CompressionCodecName.valueOf(codec))
              .withRowGroupSize(1L)
              .build()) {
        for (long row = 1; row <= 300; row++) {
          writer.write(
              new SimpleGroup(SCHEMA)
                  .append("t", codec + row)
                  .append("t", "éx")
                  .append("id", -row));
          expected.add(row + ":" + -row + ":t[1]:1");
        }
      }
    }
    Outcome outcome =
        Programs.run(
            SparkRelease.SPARK_4_3.submit(
                List.of(
                    "--master=" + SparkRelease.ONE_EXECUTOR,
                    "--conf=spark.serializer=org.apache.spark.serializer.KryoSerializer"),
                "--records=parquet",
                "--split-size=1k",
                "--columns=record,id,field,position",
                "x",
                root));
    assertThat(outcome.lines()).isEqualTo(expected);
    assertThat(outcome.err()).hasLineCount(outcome.err().contains("NativeCodeLoader") ? 2 : 1);
  }

  @Test
  void pagesTooLargeForTheHeapAreRefusedWithTheFileAndTheSetting() throws IOException {
    for (String name : List.of("a", "b")) {
      Files.copy(Path.of("src/test/resources/parquet/page-of-600-mb.parquet"), root.resolve(name));
    }
    Outcome outcome =
        Programs.run(
            SparkRelease.SPARK_4_3.submit(
                List.of("--master=local[2]"), "--records=parquet", "--split-size=50k", "x", root));
    assertThat(outcome.complaint(1)).startsWith("file:" + root).contains("MiB", "--driver-memory");
  }

  @Test
  void aVariantIsSearchedWhereTheLibraryKnowsItsType() {
    Outcome outcome =
        Programs.run(
            SparkRelease.SPARK_4_3.submit(
                List.of("--master=local[1]"),
                "--records=parquet",
                "--field=v",
                "--columns=record,field",
                "four",
                "src/test/resources/parquet/variant-*"));
    assertThat(outcome.lines()).containsExactlyElementsOf(Collections.nCopies(3, "2:v.b.c[0].d"));
  }
}
