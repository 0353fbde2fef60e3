package dev.kmpscan.testing;

import static dev.kmpscan.testing.Bytes.utf8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A file that is one record, with {@link #PATTERN} once in every 100 bytes, across a line break.
 */
public enum LargeRecord {
  JSONL("{\"text\":\"", "GAT\\u0054ACA" + "C".repeat(86) + "\\n", "\",\"id\":\"big\"}\n"),
  FASTA(">big\n", "C".repeat(45) + "GAT\nTACA" + "C".repeat(46) + "\n", "");

  public static final String PATTERN = "GATTACA";

  private final String start;
  private final String repeated;
  private final String end;

  LargeRecord(String start, String repeated, String end) {
    this.start = start;
    this.repeated = repeated;
    this.end = end;
  }

  public Path write(Path file, int matches) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 20)) {
      out.write(utf8(start));
      byte[] bytes = utf8(repeated);
      for (int i = 0; i < matches; i++) {
        out.write(bytes);
      }
      out.write(utf8(end));
    }
    return file;
  }
}
