package dev.kmpscan.output;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.UsageException;
import dev.kmpscan.input.FileProgress;
import dev.kmpscan.input.ResumePoint;
import dev.kmpscan.job.Since.ScannedFile;
import dev.kmpscan.options.Option;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.pattern.PatternHistory;
import dev.kmpscan.store.PathNames;
import dev.kmpscan.store.Stores;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/**
 * Reads and validates the {@link RunRecord} of an earlier run, such as the one that {@code --since}
 * names.
 */
public final class PreviousRun {
  private final Stores stores;
  private final String directory;

  PreviousRun(Stores stores, String directory) {
    this.stores = stores;
    this.directory = directory;
  }

  /**
   * What the earlier run did with each file, by path.
   *
   * @param scanned the files that it read to their end
   * @param failed the files that it could not read, and the directories that it could not list
   * @param history which patterns of the next run they have been searched for
   */
  public record Files(
      Map<String, ScannedFile> scanned, Set<String> failed, PatternHistory history) {
    public static final Files NONE = new Files(Map.of(), Set.of(), PatternHistory.UNCHANGED);

    /** What is still needed once the scan has been planned. The rest can take much of the heap. */
    public Files withoutScanned() {
      return new Files(Map.of(), failed, history);
    }

    /** Whether the file failed, or a directory above it. */
    public boolean hasFailed(String path) {
      for (int end = path.length(); end > 0; end = path.lastIndexOf('/', end - 1)) {
        if (failed.contains(path.substring(0, end))) {
          return true;
        }
      }
      return false;
    }
  }

  /** Reads the run's files, after checking that {@code next} may follow it. */
  public static Files read(Stores stores, String directory, RunDescription next) throws FileFault {
    PreviousRun run = new PreviousRun(stores, directory);
    try {
      run.checkFinished();
      JsonNode summary = run.readSummary();
      run.checkCompatible(summary, next);
      boolean hasRecords = next.request().options().has(ScanOptions.RECORDS);
      return run.readFiles(
          run.number(summary, "files_crc32c", 0), hasRecords, run.readHistory(summary, next));
    } catch (NoSuchFileException e) {
      throw new FileFault(directory, "it holds no finished run: there is no " + e.getFile());
    } catch (JsonProcessingException e) {
      throw run.damaged("it is not JSON");
    } catch (IOException e) {
      throw FileFault.of(directory, e);
    }
  }

  private JsonNode readSummary() throws IOException {
    try (InputStream in = openRecord(RunRecord.SUMMARY);
        JsonParser json = parser(in)) {
      JsonNode summary = json.readValueAsTree();
      if (summary == null || json.nextToken() != null) {
        throw damaged(RunRecord.SUMMARY + " is not one JSON value");
      }
      long version = number(summary, "format_version", 1);
      if (version > RunRecord.FORMAT_VERSION) {
        throw new FileFault(
            directory,
            "its run record has format version " + version + ": upgrade kmpscan to read it");
      }
      return summary;
    }
  }

  private void checkCompatible(JsonNode summary, RunDescription next) throws FileFault {
    JsonNode options = field(summary, "options");
    number(options, "patterns", 1);
    text(options, "patterns_digest");
    for (Option<?> option : ScanOptions.all()) {
      if (RecordedOptions.isMalformed(options, option)) {
        throw damaged(option.recordName() + " is malformed");
      }
    }
    Optional<String> other = RecordedOptions.otherMatching(options, next);
    if (other.isPresent()) {
      throw new UsageException(
          directory + ": that run had " + other.get() + ", so this one cannot follow it");
    }
    if (!field(summary, "read_to_end").isBoolean()) {
      throw damaged("read_to_end is neither true nor false");
    }
    if (!summary.get("read_to_end").asBoolean()) {
      throw new UsageException(
          directory + ": that run had -l or --limit, so it did not see everything");
    }
  }

  private PatternHistory readHistory(JsonNode summary, RunDescription next) throws IOException {
    if (!summary.has("patterns_crc32c")) {
      if (!RecordedOptions.hasSamePatterns(field(summary, "options"), next)) {
        throw new UsageException(
            directory
                + ": that run had other patterns, so this one cannot follow it: it stored no digests of them, but after one run with the old list, the list may change");
      }
      return PatternHistory.UNCHANGED;
    }
    CRC32C crc = new CRC32C();
    try (InputStream in =
        new BufferedInputStream(
            new CheckedInputStream(openRecord(RunRecord.PATTERN_DIGESTS), crc), 1 << 20)) {
      PatternHistory history = PatternHistory.read(in, next.patterns());
      if (crc.getValue() != number(summary, "patterns_crc32c", 0)) {
        throw damaged(RunRecord.PATTERN_DIGESTS + " does not have its checksum");
      }
      return history;
    }
  }

  private Files readFiles(long expectedCrc, boolean hasRecords, PatternHistory history)
      throws IOException {
    Files files = new Files(new HashMap<>(), new HashSet<>(), history);
    int newest = history.newest();
    CRC32C crc = new CRC32C();
    try (InputStream in = new CheckedInputStream(openRecord(RunRecord.FILE_LIST), crc);
        JsonParser json = parser(in)) {
      while (json.nextToken() != null) {
        JsonNode file = json.readValueAsTree();
        if (text(file, "state").equals("failed")) {
          files.failed.add(text(file, "path"));
        } else {
          String path = text(file, "path");
          long modified = number(file, "modified", Long.MIN_VALUE);
          long searched =
              file.has("generation") ? number(file, "generation", 0) : history.previous();
          int generation = searched < newest ? (int) searched : FileProgress.ALL_PATTERNS;
          String identity = file.has("identity") ? text(file, "identity") : "";
          files.scanned.put(
              path, new ScannedFile(modified, identity, progress(file, hasRecords, generation)));
        }
      }
    }
    if (crc.getValue() != expectedCrc) {
      throw damaged(RunRecord.FILE_LIST + " does not have its checksum");
    }
    return files;
  }

  private FileProgress progress(JsonNode file, boolean hasRecords, int generation)
      throws FileFault {
    String fingerprint = text(file, "fingerprint");
    if (fingerprint.length() != 16 || !fingerprint.chars().allMatch(HexFormat::isHexDigit)) {
      throw damaged("a fingerprint is malformed");
    }
    long contentBytes = number(file, "content_bytes", 0);
    boolean hasReported = file.has("reported_offset");
    ResumePoint resumePoint =
        new ResumePoint(
            number(file, "resume_offset", 0),
            number(file, "resume_line_feeds", ResumePoint.UNCOUNTED),
            number(file, "resume_characters", ResumePoint.UNCOUNTED),
            hasReported ? number(file, "resume_records", 0) : 0);
    if (resumePoint.offset() > contentBytes) {
      throw damaged("resume_offset is past the end of its file");
    }
    // Without --records, all the content was reported. With it, an offset of 0 is not written.
    long reported =
        hasReported ? number(file, "reported_offset", 0) : hasRecords ? 0 : contentBytes;
    if (reported > contentBytes) {
      throw damaged("reported_offset is past the end of its file");
    }
    long checksums = HexFormat.fromHexDigitsToLong(fingerprint);
    return new FileProgress(
        number(file, "length", 0),
        contentBytes,
        checksums == RunRecord.NO_FINGERPRINT ? null : checksums,
        resumePoint,
        reported,
        file.has("crc32") ? Integer.valueOf((int) number(file, "crc32", 0)) : null,
        generation);
  }

  private long number(JsonNode object, String name, long least) throws FileFault {
    JsonNode value = field(object, name);
    long number = wholeNumber(object, name);
    if (!value.canConvertToLong() || number < least) {
      throw damaged(name + " is out of range");
    }
    return number;
  }

  long wholeNumber(JsonNode object, String name) throws FileFault {
    if (!object.path(name).isIntegralNumber()) {
      throw damaged(name + " is not a whole number");
    }
    return object.get(name).asLong();
  }

  private String text(JsonNode object, String name) throws FileFault {
    if (!field(object, name).isTextual()) {
      throw damaged(name + " is not a string");
    }
    return object.get(name).asText();
  }

  private JsonNode field(JsonNode object, String name) throws FileFault {
    if (!object.hasNonNull(name)) {
      throw damaged(name + " is missing");
    }
    return object.get(name);
  }

  /**
   * A streaming parser fails at the first byte that is not JSON, without buffering a line of any
   * length.
   */
  private static JsonParser parser(InputStream in) throws IOException {
    return RunRecord.JSON.createParser(new InputStreamReader(in, StandardCharsets.UTF_8));
  }

  InputStream openRecord(String name) throws IOException {
    return stores.read(PathNames.child(directory, RunRecord.DIRECTORY + "/" + name));
  }

  /** Throws {@link NoSuchFileException} unless the run wrote {@code _SUCCESS}. */
  void checkFinished() throws IOException {
    stores.read(PathNames.child(directory, Layout.SUCCESS)).close();
  }

  FileFault damaged(String detail) {
    return new FileFault(directory, "its run record is damaged: " + detail);
  }
}
