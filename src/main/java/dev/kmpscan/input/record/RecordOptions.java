package dev.kmpscan.input.record;

import dev.kmpscan.options.Options;
import dev.kmpscan.options.RecordFormat;
import dev.kmpscan.options.ScanOptions;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to read of each record. FASTA and FASTQ ignore the paths, since a sequence has one value and
 * its header gives the id.
 *
 * @param fields the paths to search, or none for every string
 * @param idField the path of the id, or null if none is wanted
 */
public record RecordOptions(RecordFormat format, List<String> fields, @Nullable String idField)
    implements Serializable {

  /**
   * The options must include {@code --records}. Ids are read if the output shows them, or if {@code
   * --id-field} is given.
   */
  public static RecordOptions of(Options options, boolean wantsIds) {
    return new RecordOptions(
        options.find(ScanOptions.RECORDS).orElseThrow(),
        options.all(ScanOptions.FIELD),
        options.find(ScanOptions.ID_FIELD).orElse(wantsIds ? "id" : null));
  }
}
