package dev.kmpscan.output;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.kmpscan.result.CleanTotals;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * What a cleaned corpus says of itself. The format is in docs/decontamination.md.
 *
 * @param files the names of those that the run wrote
 */
record CleanRecord(@Nullable String runId, Collection<String> files) {
  static final String FILE = "summary.json";
  private static final int FORMAT_VERSION = 1;

  /**
   * One that is missing or damaged names no run and no file, so that nothing is replaced on its
   * word.
   */
  static CleanRecord read(Destination corpus) throws IOException {
    Path file = new Path(new Path(corpus.path(), Layout.CORPUS.recordDirectory), FILE);
    try (InputStream in = corpus.fs().open(file)) {
      JsonNode json = RunRecord.JSON.readTree(in);
      Set<String> names = new HashSet<>();
      json.path("files").forEach(name -> names.add(name.asText()));
      return new CleanRecord(json.path("run_id").textValue(), names);
    } catch (FileNotFoundException | JsonProcessingException e) {
      return new CleanRecord(null, Set.of());
    }
  }

  void write(FileSystem fs, Path directory, CleanTotals totals) throws IOException {
    ObjectNode json =
        RunRecord.JSON
            .createObjectNode()
            .put("format_version", FORMAT_VERSION)
            .put("kmpscan_version", RunRecord.version())
            .put("run_id", runId)
            .put("kept", totals.kept())
            .put("dropped", totals.dropped());
    files.forEach(json.putArray("files")::add);
    try (OutputStream out = fs.create(new Path(directory, FILE))) {
      RunRecord.JSON.writerWithDefaultPrettyPrinter().writeValue(out, json);
    }
  }
}
