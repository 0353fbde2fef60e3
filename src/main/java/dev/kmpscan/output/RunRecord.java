package dev.kmpscan.output;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.kmpscan.input.ResumePoint;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.pattern.PatternHistory;
import dev.kmpscan.result.CleanTotals;
import dev.kmpscan.result.FileResult;
import dev.kmpscan.result.RunResult;
import dev.kmpscan.result.RunSummary;
import dev.kmpscan.text.Escapes;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * What a run did, as it is stored beside its results. The format is in docs/output.md, and {@link
 * PreviousRun} must go on reading every version of it that was ever written.
 *
 * @param scanned when the scan ended and the writing began
 * @param cleaned null until a cleaned corpus has been written
 */
public record RunRecord(
    RunDescription description,
    PatternHistory history,
    RunResult result,
    Instant started,
    Instant scanned,
    @Nullable CleanTotals cleaned) {
  static final int FORMAT_VERSION = 1;
  static final String DIRECTORY = "_kmpscan";
  static final String SUMMARY = "summary.json";
  static final String FILE_LIST = "files.jsonl";
  static final String PATTERN_DIGESTS = "patterns.bin";
  static final List<String> FILES = List.of(SUMMARY, FILE_LIST, PATTERN_DIGESTS);
  static final ObjectMapper JSON = new ObjectMapper();

  /** What the record holds for a file that has no fingerprint. */
  static final long NO_FINGERPRINT = 0;

  /** The version of kmpscan. */
  public static String version() {
    String version = RunRecord.class.getPackage().getImplementationVersion();
    return version == null ? "(unpackaged)" : version;
  }

  public RunSummary summary() {
    return result.summary(history, cleaned);
  }

  public RunRecord withCleaned(CleanTotals totals) {
    return new RunRecord(description, history, result, started, scanned, totals);
  }

  void write(FileSystem fs, Path directory) throws IOException {
    CRC32C patternsCrc = new CRC32C();
    try (OutputStream out =
        new BufferedOutputStream(
            new CheckedOutputStream(
                fs.create(new Path(directory, PATTERN_DIGESTS)), patternsCrc))) {
      history.write(out, description.patterns());
    }
    CRC32C crc = new CRC32C();
    try (OutputStream out =
            new CheckedOutputStream(fs.create(new Path(directory, FILE_LIST)), crc);
        JsonGenerator json = JSON.getFactory().createGenerator(out).setRootValueSeparator(null)) {
      for (FileResult file : result.files()) {
        writeFile(json, file);
        json.writeRaw('\n');
      }
    }
    try (OutputStream out = fs.create(new Path(directory, SUMMARY))) {
      ObjectNode summary = summaryJson(crc.getValue(), patternsCrc.getValue());
      out.write(JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(summary));
      out.write('\n');
    }
  }

  private ObjectNode summaryJson(long filesCrc, long patternsCrc) {
    Instant finished = Instant.now();
    RunSummary summary = summary();
    ObjectNode json =
        JSON.createObjectNode()
            .put("format_version", FORMAT_VERSION)
            .put("kmpscan_version", version())
            .put("run_id", description.id())
            .put("status", summary.isPartial() ? "partial" : "complete")
            .put("matches", summary.matches())
            .put("matches_unverified", summary.unverifiedMatches())
            .put("files_scanned", summary.filesScanned())
            .put("files_unchanged", summary.filesUnchanged())
            .put("files_failed", summary.filesFailed())
            .put("parts_skipped", summary.partsSkipped())
            .put("bytes_scanned", summary.bytesScanned())
            .put("bytes_read", result.bytesRead())
            .put("read_to_end", !description.request().mayStopEarly())
            .put("patterns_added", summary.patternsAdded())
            .put("patterns_removed", summary.patternsRemoved())
            .put("files_crc32c", filesCrc)
            .put("patterns_crc32c", patternsCrc);
    if (cleaned != null) {
      json.put("kept", cleaned.kept()).put("dropped", cleaned.dropped());
    }
    json.set("options", RecordedOptions.of(description));
    json.putObject("timings")
        .put("started", started.toString())
        .put("finished", finished.toString())
        .put("scan_seconds", Duration.between(started, scanned).toMillis() / 1e3)
        .put("write_seconds", Duration.between(scanned, finished).toMillis() / 1e3);
    json.put("hidden_match_warnings", summary.hidingWarnings());
    json.set("warnings", strings(result.warnings()));
    return json;
  }

  private void writeFile(JsonGenerator json, FileResult file) throws IOException {
    json.writeStartObject();
    json.writeFieldName("path");
    // Jackson cannot write the lone surrogates that stand for the bytes of a name that is not
    // UTF-8.
    json.writeRawValue(Escapes.forJson(file.file().path()));
    json.writeStringField("state", label(file.state()));
    json.writeNumberField("matches", file.matches());
    json.writeNumberField("length", file.file().length());
    json.writeNumberField("modified", file.file().modified());
    if (file.skipped().count() > 0) {
      json.writeFieldName("skipped");
      json.writeTree(strings(file.skipped().describe()));
    }
    if (file.fault() != null) {
      json.writeFieldName("error");
      json.writeRawValue(Escapes.forJson(file.fault()));
    } else {
      ResumePoint resumePoint = file.reached().resumePoint();
      json.writeNumberField("content_bytes", file.reached().contentBytes());
      json.writeStringField(
          "fingerprint",
          HexFormat.of()
              .toHexDigits(
                  Objects.requireNonNullElse(file.reached().fingerprint(), NO_FINGERPRINT)
                      .longValue()));
      json.writeNumberField("resume_offset", resumePoint.offset());
      json.writeNumberField("resume_line_feeds", resumePoint.lineFeeds());
      json.writeNumberField("resume_characters", resumePoint.characters());
      if (description.request().options().has(ScanOptions.RECORDS)
          && file.reached().reported() > 0) {
        json.writeNumberField("resume_records", resumePoint.records());
        json.writeNumberField("reported_offset", file.reached().reported());
      }
      writeChainFields(json, file);
    }
    json.writeEndObject();
  }

  /** Most files have none of these. */
  private void writeChainFields(JsonGenerator json, FileResult file) throws IOException {
    if (file.reached().lacksPatterns()) {
      json.writeNumberField("generation", file.reached().generation());
    }
    if (description.followsRenames() && !file.file().identity().isEmpty()) {
      json.writeStringField("identity", file.file().identityAcrossRuns());
    }
    Integer checksum = file.reached().checksum();
    if (checksum != null) {
      json.writeNumberField("crc32", Integer.toUnsignedLong(checksum));
    }
  }

  private static ArrayNode strings(List<String> values) {
    ArrayNode array = JSON.createArrayNode();
    values.forEach(value -> array.addRawValue(new RawValue(Escapes.forJson(value))));
    return array;
  }

  static String label(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }
}
