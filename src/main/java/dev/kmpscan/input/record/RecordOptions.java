package dev.kmpscan.input.record;

import dev.kmpscan.options.Options;
import dev.kmpscan.options.RecordFormat;
import dev.kmpscan.options.ScanOptions;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What to read of each record. FASTA and FASTQ ignore the paths, since a sequence has one value and
 * its header gives the id.
 *
 * @param fields the paths to search, or none for every string
 * @param idField the path of the id, or null if none is wanted
 * @param recordPath where the records are in a JSON document, or null if it is one itself
 */
public record RecordOptions(
    RecordFormat format, List<String> fields, @Nullable String idField, @Nullable String recordPath)
    implements Serializable {
  public RecordOptions(RecordFormat format, List<String> fields, @Nullable String idField) {
    this(format, fields, idField, null);
  }

  /**
   * The options must include {@code --records}. Ids are read if the output shows them, or if {@code
   * --id-field} is given.
   */
  public static RecordOptions of(Options options, boolean wantsIds) {
    return new RecordOptions(
        options.find(ScanOptions.RECORDS).orElseThrow(),
        options.all(ScanOptions.FIELD),
        options.find(ScanOptions.ID_FIELD).orElse(wantsIds ? "id" : null),
        options.find(ScanOptions.RECORD_PATH).orElse(null));
  }

  /** The options that select what holds the records of a document, if there is a record path. */
  public Optional<RecordOptions> aroundRecords() {
    return Optional.ofNullable(recordPath)
        .map(path -> new RecordOptions(format, List.of(path.replaceFirst("\\[]$", "")), null));
  }
}
