package dev.kmpscan.output;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.format.Format;
import dev.kmpscan.options.Options;
import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.result.Request;
import dev.kmpscan.result.collector.ResultKind;
import dev.kmpscan.store.Stores;
import dev.kmpscan.testing.Bytes;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32C;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Run records whose checksum does not give the damage away, or does so too late. */
class DamagedRecordTest {
  private static final Path STORED = Path.of("src/test/resources/runs/v1/out/_kmpscan");

  @TempDir Path run;

  @ParameterizedTest
  @CsvSource({
    "length, -1, length is out of range",
    "content_bytes, 18446744073709551623, content_bytes is out of range",
    "resume_offset, 4000, resume_offset is past the end of its file",
    "resume_line_feeds, -2, resume_line_feeds is out of range",
    "path, 7, path is not a string",
    "format_version, 0, format_version is out of range",
    "format_version, 1} {, summary.json is not one JSON value",
    "read_to_end, 1, read_to_end is neither true nor false",
    "word, [], word is malformed",
    "encoding, '\"a\\\\nb\"', encoding is malformed"
  })
  void anImpossibleValueIsRefused(String field, String value, String reason) throws IOException {
    store(field, value);
    assertRefused(reason);
  }

  @Test
  void gigabytesOfZerosAreRefusedAtTheFirst() throws IOException {
    store("matches", "0");
    try (RandomAccessFile files = new RandomAccessFile(run + "/_kmpscan/files.jsonl", "rw")) {
      files.setLength(3L << 30);
    }
    assertRefused("it is not JSON");
  }

  private void store(String field, String value) throws IOException {
    String files = with(Files.readString(STORED.resolve("files.jsonl")), field, value);
    CRC32C crc = new CRC32C();
    crc.update(Bytes.utf8(files));
    String summary = with(Files.readString(STORED.resolve("summary.json")), field, value);
    Bytes.write(run.resolve("_SUCCESS"), "");
    Bytes.write(run.resolve("_kmpscan/files.jsonl"), files);
    Bytes.write(
        run.resolve("_kmpscan/summary.json"), with(summary, "files_crc32c", crc.getValue()));
  }

  private static String with(String json, String field, Object value) {
    return json.replaceAll("\"" + field + "\" ?:[^,}]+", "\"" + field + "\":" + value);
  }

  private void assertRefused(String reason) {
    RunDescription next =
        new RunDescription(
            new Patterns.Builder().addText("needle").addBytes(new byte[1]).build(),
            Request.of(Options.NONE, ResultKind.MATCHES),
            Format.TEXT,
            null,
            null,
            null,
            false);
    Stores stores = new Stores(new Configuration(false));
    assertThatThrownBy(() -> PreviousRun.read(stores, run.toString(), next))
        .isInstanceOf(FileFault.class)
        .hasMessageEndingWith("its run record is damaged: " + reason);
  }
}
