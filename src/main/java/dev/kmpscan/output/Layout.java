package dev.kmpscan.output;

import dev.kmpscan.listing.NameFilter;
import java.util.List;

/** What an {@link OutputDirectory} holds. */
@SuppressWarnings("ImmutableEnumChecker") // The lists are immutable.
enum Layout {
  /** Part files. Others may put hidden files beside them, since Spark's readers ignore those. */
  RESULTS(RunRecord.DIRECTORY, RunRecord.FILES),

  /** Files and directories of any name. */
  CORPUS(NameFilter.CLEAN_RECORD, List.of(CleanRecord.FILE));

  static final String SUCCESS = "_SUCCESS";

  /** The directory of the run's record. It is created first, and marks the whole as kmpscan's. */
  final String recordDirectory;

  final List<String> recordFiles;

  Layout(String recordDirectory, List<String> recordFiles) {
    this.recordDirectory = recordDirectory;
    this.recordFiles = recordFiles;
  }

  /** Whether a run could have written this entry for its readers. */
  boolean isData(String name) {
    return this == RESULTS ? PartFiles.isPart(name) : !isReserved(name);
  }

  /** Whether readers would take this entry for data. */
  boolean isRead(String name) {
    return !isReserved(name) && !isBystander(name);
  }

  boolean isOurs(String name) {
    return isData(name) || isReserved(name);
  }

  /** Whether a file is not kmpscan's but may stay. */
  boolean isBystander(String name) {
    return (name.startsWith("_") || name.startsWith(".")) && !isOurs(name.split("/", 2)[0]);
  }

  /** Where the committers work: Hadoop's own, and S3A's magic one. */
  static boolean isScratch(String name) {
    return name.equals("_temporary") || name.startsWith("__magic");
  }

  private boolean isReserved(String name) {
    return isScratch(name) || name.equals(SUCCESS) || name.equals(recordDirectory);
  }
}
