package dev.kmpscan.scan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.input.Detail;
import dev.kmpscan.input.Extents;
import dev.kmpscan.input.FileProgress;
import dev.kmpscan.input.Split;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.RecordFormat;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.store.CorpusFile;
import dev.kmpscan.store.ReadListener;
import dev.kmpscan.store.Stores;
import dev.kmpscan.testing.Bytes;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every match knows its line or record, with its line end, however the file is split. */
class ExtentsTest {
  private static final Stores STORES = new Stores(new Configuration(false));

  @TempDir Path root;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE"})
  void ofLines(String encoding) {
    String text =
        "\ufeffab\r\n\nx ab ab é\u010a\nnone\n" + "y".repeat(90) + "ab" + "y".repeat(90) + "\nab";
    String longLine = text.lines().toList().get(4);
    check(
        text,
        Charset.forName(encoding),
        Options.NONE,
        "ab\r\n",
        "x ab ab é\u010a\n",
        "x ab ab é\u010a\n",
        longLine + "\n",
        "ab");
  }

  @Test
  void ofJson() {
    check(
        "{\"t\":\"a\\u0062\"}\r\n\n{\"t\":\"x\"}\n [\"ab\", \"ab\"]",
        StandardCharsets.UTF_8,
        Options.NONE.with(ScanOptions.RECORDS, RecordFormat.JSONL),
        "{\"t\":\"a\\u0062\"}\r\n",
        " [\"ab\", \"ab\"]",
        " [\"ab\", \"ab\"]");
  }

  @Test
  void ofSequences() {
    String first = ">one\n" + "xxxxxxxxx\n".repeat(5) + "xa\nbx\n" + "xxxxxxxxx\n".repeat(5);
    check(
        first + ">two\nxx\n>three\nab\nxx",
        StandardCharsets.UTF_8,
        Options.NONE.with(ScanOptions.RECORDS, RecordFormat.FASTA),
        first,
        ">three\nab\nxx");
  }

  /** Checks what holds each match of {@code ab}, at every split size. */
  private void check(String text, Charset charset, Options options, String... expected) {
    byte[] bytes = text.getBytes(charset);
    CorpusFile file =
        new CorpusFile("file:" + Bytes.write(root.resolve("f"), bytes), bytes.length, 0);
    MatchDetail detail = MatchDetail.NONE.with(Detail.EXTENT, true);
    for (int size = 1; size <= bytes.length; size++) {
      // A reader of records decodes in steps that need a buffer of the usual size.
      int block = options.has(ScanOptions.RECORDS) ? 0 : 1 + size % 40;
      MatchCursor cursor = new MatchCursor(Scans.query("ab", options), detail, block);
      assertThat(extents(file, size, cursor))
          .as("splits of %d", size)
          .map(held -> new String(bytes, (int) held.start, (int) (held.end - held.start), charset))
          .containsExactly(expected);
    }
  }

  private static List<Extents.Extent> extents(CorpusFile file, int size, MatchCursor cursor) {
    List<Extents.Extent> ofMatches = new ArrayList<>();

    for (long start = 0; start < file.length(); start += size) {
      Split split =
          new Split(file, FileProgress.NONE, start, Math.min(start + size, file.length()), size);

      try (SplitScan scan = new SplitScan(split, STORES.open(file, ReadListener.NONE), cursor)) {
        while (scan.next()) {
          ofMatches.add(cursor.extents().current());
        }
      }
    }
    return ofMatches;
  }
}
