package dev.kmpscan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Outcome;
import dev.kmpscan.testing.Packer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * This is slow, and the test of all features cleans Parquet too, so it runs only with the tools.
 */
@Tag("tools")
class CleanParquetTest extends CommandTestBase {
  private static final String ROWS =
      """
      SELECT id, concat('text ', id, IF(id % 700 = 5 OR id BETWEEN 1000 AND 1400, ' needle', '')) AS text,
        IF(id % 3 = 0, NULL, array_repeat(named_struct('n', IF(id % 2 = 0, NULL, id / 8), 's', array('x', NULL)), int(id % 4))) AS nested,
        map(int(id), id % 2 = 0) AS flags, timestamp_seconds(id) AS time, decimal(id) * 1e20bd AS large, float(id) AS share
      FROM range(0, 3000, 1, 1)""";

  @ParameterizedTest
  @ValueSource(strings = {"snappy", "zstd", "gzip", "lz4", "none"})
  void rowsKeepTheirOrderAndFilesTheirSchemaMetadataAndCodec(String codec) throws IOException {
    Path table = write(codec);
    Path clean = root.resolve("clean");
    Outcome outcome =
        run("--records=parquet", "--split-size=20k", "--clean-to", clean, "needle", table);
    assertThat(outcome.err()).contains("2,594 records kept, 406 dropped");

    assertThat(read(clean).collectAsList())
        .isEqualTo(read(table).where("NOT contains(text, 'needle')").collectAsList());
    FileMetaData original = footerOf(table);
    FileMetaData copy = footerOf(clean.resolve("t"));
    assertThat(copy.getSchema()).isEqualTo(original.getSchema());
    assertThat(copy.getKey_value_metadata()).isEqualTo(original.getKey_value_metadata());
    assertThat(original.getRow_groups()).hasSizeGreaterThan(10);
    assertThat(copy.getRow_groups())
        .hasSizeLessThan(original.getRow_groupsSize())
        .flatMap(group -> group.getColumns())
        .allMatch(
            chunk ->
                chunk.getMeta_data().getCodec()
                    == original
                        .getRow_groups()
                        .get(0)
                        .getColumns()
                        .get(0)
                        .getMeta_data()
                        .getCodec());
  }

  @Test
  void aFileMayLoseEveryRowOrBeCompressedAsAWhole() throws IOException {
    Path table = write("none");
    run("--records=parquet", "--clean-to", root.resolve("empty"), "text", table).lines();
    assertThat(read(root.resolve("empty")).schema()).isEqualTo(read(table).schema());
    assertThat(read(root.resolve("empty")).count()).isZero();

    Path packed = file("t.gz", Packer.GZIP.pack(Files.readAllBytes(table)));
    run("--records=parquet", "--clean-to", root.resolve("clean"), "needle", packed).lines();
    Path unpacked =
        file(
            "unpacked",
            new GZIPInputStream(
                    new ByteArrayInputStream(Files.readAllBytes(root.resolve("clean/t.gz"))))
                .readAllBytes());
    assertThat(read(unpacked).count()).isEqualTo(2594);
  }

  @Test
  void aRowGroupThatCannotBeReadIsLeftOut() throws IOException {
    Path table = write("snappy");
    byte[] bytes = Files.readAllBytes(table);
    RowGroup first = footerOf(table).getRow_groups().get(0);
    bytes[(int) first.getColumns().get(1).getMeta_data().getData_page_offset() + 60] ^= 1;
    Path clean = root.resolve("clean");
    run("--records=parquet", "--on-error=skip", "--clean-to", clean, "absent", file("bad", bytes))
        .lines();
    assertThat(read(clean).collectAsList())
        .isEqualTo(read(table).where("id >= " + first.getNum_rows()).collectAsList());
  }

  @Test
  void aTypeThatTheLibraryCannotWriteIsNotLostInSilence() {
    Path clean = root.resolve("clean");
    assertThat(
            run(
                    "--records=parquet",
                    "--field=v",
                    "--clean-to",
                    clean,
                    "e",
                    "src/test/resources/parquet/variant-duckdb.parquet")
                .complaint(1))
        .contains("variant-duckdb.parquet: it cannot be written again: its column v has a type");
    assertThat(clean.resolve("_SUCCESS")).doesNotExist();
  }

  private Path write(String codec) throws IOException {
    Path directory = root.resolve("written");
    session()
        .sql(ROWS)
        .write()
        .option("compression", codec)
        .option("parquet.block.size", 8000)
        .parquet(directory.toString());
    try (Stream<Path> files = Files.list(directory)) {
      return Files.move(
          files.filter(file -> file.toString().endsWith(".parquet")).findAny().orElseThrow(),
          root.resolve("t"));
    }
  }

  private Dataset<Row> read(Path table) {
    return session().read().parquet(table.toString());
  }

  private static FileMetaData footerOf(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    int length = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(bytes.length - 8);
    return Util.readFileMetaData(
        new ByteArrayInputStream(bytes, bytes.length - 8 - length, length));
  }
}
